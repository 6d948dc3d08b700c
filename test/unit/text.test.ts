import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { hardLinesOf } from '../../src/runtime/core/text/breaks'
import { layOutText, widestOf } from '../../src/runtime/core/text/layout'
import { leastWidthOf, mostWidthOf } from '../../src/runtime/core/text/widths'
import { useText } from '../helpers/fonts'
import { drawPlainly } from '../helpers/native'
import { difference, inked, largestGap } from '../helpers/pixels'

const { style, surfaceOf } = await useText()
const graphemes = text => [...new Intl.Segmenter().segment(text)].map(part => part.segment)
const textOf = (text, { from, to, suffix }) => text.slice(from, to).replaceAll('\xAD', '') + suffix

/** In a font whose every grapheme is 1 wide. */
function lines(text, width, maxLines) {
  const widthOf = line => graphemes(textOf(text, line)).length
  const runs = [{ from: 0, to: text.length, size: 1 }]
  const counted = { text, hardLines: hardLinesOf(text), characterWidth: 1, size: 1, runs, widthOf }
  return layOutText(counted, { width, maxLines }).lines.map(line => textOf(text, line))
}

describe('wrapping', () => {
  it.each([
    ['one two  three', 8, ['one two', 'three']],
    ['a\r\n\nb\n', 9, ['a', '', 'b']],
    ['a well-known -15', 7, ['a well-', 'known', '-15']],
    ['hy\u00ADphen\u00ADation', 7, ['hyphen-', 'ation']],
    ['ten\u00A0km away', 6, ['ten\u00A0km', 'away']],
    ['a bcdefghij k', 4, ['a', 'bcde', 'fghi', 'j k']],
    ['日本語です。「はい」', 5, ['日本語で', 'す。「は', 'い」']],
    ['👩🏽‍🚀🇯🇵e\u0301e\u0301', 1, ['👩🏽‍🚀', '🇯🇵', 'e\u0301', 'e\u0301']],
    ['価格￥1200', 5, ['価格', '￥1200']],
    ['\xA0\xA0a\xA0', 9, ['\xA0\xA0a\xA0']],
    ['ภาษาไทยง่าย', 5, ['ภาษา', 'ไทย', 'ง่าย']],
  ])('%j at %i', (text, width, expected) => expect(lines(text, width)).toEqual(expected))

  it('ends with an ellipsis only if something is left out', () => {
    expect(lines('one two three four', 7, 2)).toEqual(['one two', 'three…'])
    expect(lines('one two three', 7, 2)).toEqual(['one two', 'three'])
    expect(lines('ab 👩🏽‍🚀👩🏽‍🚀 cd', 5, 1)).toEqual(['ab 👩🏽‍🚀…'])
  })

  it('loses nothing, splits no grapheme and overfills no line', () => {
    const text = fc.array(
      fc.constantFrom('a', 'word', ' ', '-', '\n', '語', '。', '👨‍👩‍👧', '🇩🇪', 'o\u0308', '('),
      { maxLength: 400, size: 'max' },
    ).map(parts => parts.join(''))
    fc.assert(fc.property(text, fc.integer({ min: 1, max: 12 }), (text, width) => {
      const found = lines(text, width).map(graphemes)
      expect(found.flat().filter(part => part.trim())).toEqual(graphemes(text).filter(part => part.trim()))
      expect(Math.max(...found.map(line => line.length))).toBeLessThanOrEqual(width)
    }), { seed: 3 })
  })
})

describe('a text box', () => {
  function layout({ text = 'The quick brown fox jumps over the lazy dog', ...frame }) {
    const styled = style(text, { font: '40px Inter' })
    const { lines, fits, height } = layOutText(styled, { width: 200, ...frame })
    const texts = lines.map(line => textOf(text, line))
    return { fits, size: 40 * styled.scale, lineHeight: height / lines.length, lines: texts }
  }

  it('shrinks no further than it must, and cuts only at the smallest size', () => {
    const { size, fits } = layout({ height: 100, minFontSize: 10 })
    expect(fits).toBe(true)
    expect(size).toBeLessThan(40)
    expect(layout({ height: 100, minFontSize: size + 1 }).lines.at(-1)).toMatch(/…$/)
    expect(layout({ height: 400, minFontSize: 10 }).size).toBe(40)
  })

  it('evens its lines out when asked to balance them', () => {
    const frame = { text: 'The quick brown fox', width: 340 }
    expect(layout(frame).lines).toEqual(['The quick brown', 'fox'])
    expect(layout({ ...frame, textWrap: 'balance' }).lines).toEqual(['The quick', 'brown fox'])
  })

  it('shrinks rather than split a word, and takes lineHeight as a factor or a length', () => {
    expect(layout({ text: 'Incomprehensibilities', minFontSize: 10 }).lines).toEqual(['Incomprehensibilities'])
    expect(layout({ lineHeight: 1.5 }).lineHeight).toBe(60)
    expect(layout({ lineHeight: 50 }).lineHeight).toBe(50)
  })
})

describe('the cost of a text', () => {
  const made = (length, partAt) => {
    let text = ''
    for (let index = 0; text.length < length; index++) text += partAt(index)
    return text
  }
  const word = index => (index * 2_654_435_761 % 36 ** (2 + index % 5)).toString(36)
  const TEXTS = {
    'words': length => made(length, index => `${word(index)} `),
    'no spaces': length => made(length, word),
    'Japanese': length => made(length, index => String.fromCodePoint(0x3042 + index * index % 4093 % 80)),
    'short lines': length => made(length, index => `${word(index)}\n`),
    'spans': length => made(length, index => `${word(index)} `).split(/(?<= )/)
      .map((text, index) => ({ text, font: index % 2 ? '20px Inter' : 'bold 20px Inter' })),
  }
  const FRAMES = [{ width: 300 }, { width: 4000 }, {}, { width: 300, textWrap: 'balance' }]

  /** The characters that are measured, each call counting for 20 more. */
  function costOf(spans, use) {
    let cost = 0
    const meter = { read() {}, step() {}, measure: text => cost += 20 + text.length }
    use(style(spans, { meter }))
    return cost
  }

  describe.each(Object.entries(TEXTS))('of %s', (_, make) => {
    it.each(FRAMES)('grows as its length does, in %j', (frame) => {
      const [short, long] = [2000, 20_000]
        .map(length => costOf(make(length), styled => widestOf(styled, layOutText(styled, frame))))
      expect(long / short).toBeLessThan(13)
    })

    it.each([
      { maxLines: 3 }, { height: 70 }, { maxLines: 3, textWrap: 'balance' }, { height: 70, minFontSize: 8 },
    ])('ends with the last line that shows, in %j', (frame) => {
      const [short, long] = [4000, 40_000]
        .map(length => costOf(make(length), styled => layOutText(styled, { width: 300, ...frame })))
      expect(long).toBe(short)
    })

    it('ends there for the width of its box too', () => {
      const [short, long] = [4000, 40_000]
        .map(length => costOf(make(length), styled => leastWidthOf(styled, 3) + mostWidthOf(styled, 3)))
      expect(long).toBe(short)
    })
  })
})

describe('a span', () => {
  const draw = (step, direction = 'ltr') => drawPlainly([
    { type: 'font', value: '28px Inter' },
    { type: 'direction', value: direction },
    { x: 4, y: 4, width: 240, ...step },
  ], surfaceOf(260, 200))
  const drawSpans = (spans, direction) => draw({ type: 'paragraph', spans }, direction)

  const text = fc.array(fc.constantFrom(
    'AVATAR', 'office', ' ', ' ', 'كتاب', 'المكتبات', 'שעות', '(', ')', '10-20', '日本語', '。', '👩🏽‍🚀', 'e\u0301',
  ), { minLength: 1, maxLength: 14 }).map(parts => parts.join(''))
  const sameStyle = fc.constantFrom(
    {}, { color: '#000' }, { color: 'black' }, { font: '400 28px Inter' }, { font: 'normal 21pt sans-serif' },
    { letterSpacing: '0px' }, { decoration: 'none' },
  )

  it('that changes no style changes no pixel', () => {
    const cuts = fc.array(fc.tuple(fc.integer({ min: 1, max: 6 }), sameStyle), { minLength: 1 })
    fc.assert(fc.property(text, cuts, fc.constantFrom('ltr', 'rtl'), (text, cuts, direction) => {
      const rest = [...text]
      const spans = cuts.map(([length, same]) => ({ ...same, text: rest.splice(0, length).join('') }))
      const whole = draw({ type: 'textBox', text }, direction)
      expect(largestGap(drawSpans([...spans, { text: rest.join('') }], direction), whole)).toBe(0)
    }), { seed: 5, numRuns: 200 })
  })

  it.each([
    ['rtl', ['كتاب', ' Vue (beta) جديد']],
    ['rtl', ['שעות', ' 10-20']],
    ['rtl', ['الم', 'كت', 'بات']],
    ['rtl', ['مُحَ', 'مَّد در', 'س']],
    ['ltr', ['A', 'V', 'A', 'TAR']],
  ])('of another colour moves no letter, from %s in %j', (direction, texts) => {
    const x = direction === 'rtl' ? 256 : 4
    const whole = draw({ type: 'fillText', text: texts.join(''), x, y: 30.6 }, direction)
    const spans = texts.map((text, index) => ({ text, color: index % 2 ? '#000' : '#010101' }))
    expect(inked(whole)).toBeGreaterThan(200)
    const parted = draw({ type: 'paragraph', spans, x, width: undefined }, direction)
    expect(difference(parted, whole)).toBeLessThan(0.02)
  })
})
