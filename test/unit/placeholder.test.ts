import { describe, expect, it } from 'vitest'
import { pictureSizesFor } from '../../src/runtime/app/ssr/ladder'
import { matchFace } from '../../src/runtime/core/text/faces'

describe('the widths that are offered', () => {
  const widths = sizes => pictureSizesFor({ width: 700, isFluid: true, sizes }).map(size => size.pixelWidth)

  it('leave no screen from 320 to 3,840 pixels with a picture that is too small or half as large again', () => {
    const ladder = widths('100vw')
    for (let needed = 320; needed <= 3840; needed++) {
      expect(ladder.find(width => width >= needed) / needed).toBeLessThan(1.5)
    }
  })

  it.each([
    ['400px', [400, 500, 600, 800, 1200]],
    ['(min-width: 900px) 720px, 100vw', expect.arrayContaining([720, 1082, 1440])],
    ['(width > 9px) and (height > 9px) min(50vw, 300px), calc(100vw - 32px)', widths('100vw')],
    ['auto, 100vw', expect.arrayContaining([700, 1400])],
    ['nonsense(,', widths('100vw')],
    ['0px', widths('100vw')],
  ])('for sizes="%s"', (sizes, expected) => expect(widths(sizes)).toEqual(expected))

  it('give way to a pixelRatio', () => {
    expect(pictureSizesFor({ width: 700, isFluid: true, sizes: '100vw', pixelRatio: 2 })).toEqual([{ scale: 2 }])
  })

  it('are bounded, however long sizes is', () => {
    expect(widths(Array.from({ length: 99 }, (_, index) => `${100 + index}px`).join()).length).toBeLessThan(25)
  })
})

it.each([
  ['', '400'], ['bold ', '700'], ['500 ', '400'], ['600 ', '700'], ['normal 350 ', '300'], ['100 ', '300'],
  ['small-caps 900 ', '700'], ['italic bold ', 'italic'], ['oblique 10deg ', 'italic'],
  // The direction counts for more than the distance.
  ['520 ', '700'], ['380 ', '300'],
])('the face for "%s" is %s', (style, file) => {
  const faces = [...['700', '300', '400'].map(weight => [weight, weight, 'normal']), ['italic', '1 9', 'italic']]
  expect(matchFace(faces, style)[0]).toBe(file)
})
