import { Path2D as NativePath } from '@napi-rs/canvas'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { record } from '../../src/runtime/core/record/recorder'
import { segment } from '../helpers/arbitraries'
import { drawPlainly, pixelsOf, surfaceOf } from '../helpers/native'
import { difference, inked, largestGap } from '../helpers/pixels'

const recordAt = (code, warn = () => {}) =>
  record(code, { width: 160, height: 120 }, { measuring: () => surfaceOf(), warn }).list

it.each(Object.entries({
  'getters, save and restore': (ctx) => {
    ctx.lineWidth = '4'
    ctx.save()
    ctx.lineWidth *= 3
    ctx.lineWidth = -1
    ctx.setLineDash([ctx.lineWidth])
    ctx.strokeRect(20, 20, ctx.getLineDash().length * 20, 40)
    ctx.restore()
    ctx.strokeRect(90, 20, ctx.lineWidth * 10, 40)
  },
  'stops added after the gradient is in use': (ctx) => {
    const gradient = ctx.fillStyle = ctx.createLinearGradient(0, 0, 160, 0)
    gradient.addColorStop(0, 'red')
    ctx.fillRect(0, 0, 150, 30)
    gradient.addColorStop(1, 'blue')
    ctx.fillRect(0, 40, 150, 30)
  },
  'matrices and loose arguments': (ctx) => {
    ctx.rotate(0.2)
    const matrix = ctx.getTransform()
    ctx.resetTransform()
    ctx.arc(50, 50, 30, 0, 2, 1)
    ctx.lineTo(undefined, 4)
    ctx.setTransform(matrix)
    ctx.rect(40, 30, 60, 20)
    ctx.fill('evenodd')
  },
  'part of an ImageData': (ctx) => {
    const image = ctx.createImageData(40, 40)
    image.data.forEach((_, index) => image.data[index] = index % 4 === 3 ? 255 : index % 251)
    ctx.putImageData(image, 5, 5, 30, 10, -20, 100)
  },
}))('a recording of %s draws as the code does', (_, code) => {
  const straight = surfaceOf()
  code(straight.ctx)
  expect(inked(pixelsOf(straight))).toBeGreaterThan(100)
  expect(largestGap(drawPlainly(JSON.parse(JSON.stringify(recordAt(code)))), pixelsOf(straight))).toBe(0)
})

it('records a Path2D as path data that draws the same, and leaves no global behind', () => {
  fc.assert(fc.property(fc.array(segment, { minLength: 1, maxLength: 3 }), (segments) => {
    const code = Path => (ctx) => {
      const path = new (Path ?? Path2D)()
      path.moveTo(70, 50)
      for (const { type, ...values } of segments) path[type](...Object.values(values))
      ctx.lineWidth = 4
      ctx.lineJoin = 'round'
      ctx.stroke(new (Path ?? Path2D)(path))
    }
    const straight = surfaceOf()
    code(NativePath)(straight.ctx)
    expect(difference(drawPlainly(recordAt(code())), pixelsOf(straight))).toBeLessThan(0.5)
  }), { seed: 7, numRuns: 300 })
  expect('Path2D' in globalThis).toBe(false)
})

it('shows code that doubles its canvas for a dense screen at the recorded size', () => {
  expect(inked(drawPlainly(recordAt((ctx) => {
    ctx.fillRect(50, 50, 9, 9)
    ctx.canvas.width *= 2
    ctx.canvas.height *= 2
    ctx.setTransform(2, 0, 0, 2, 0, 0)
    ctx.fillRect(0, 0, 10, 10)
  })))).toBe(100)
})

it('records images by their address, and nothing of the clean-up', () => {
  expect(recordAt((ctx) => {
    ctx.drawImage({ src: '/a.png' }, 1, 2, 3, 4, 5, 6, 7, 8)
    ctx.fill('M0 0h9v9z', 'evenodd')
    return () => ctx.clearRect(0, 0, 9, 9)
  })).toEqual([
    { type: 'drawImage', src: '/a.png', sx: 1, sy: 2, sWidth: 3, sHeight: 4, x: 5, y: 6, width: 7, height: 8 },
    { type: 'fill', path: 'M0 0h9v9z', fillRule: 'evenodd' },
  ])
})

it.each([
  [ctx => ctx.getImageData(0, 0, 1, 1), 'getImageData() cannot be recorded: it reads the canvas back'],
  [ctx => ctx.canvas.toDataURL(), 'toDataURL() cannot be recorded'],
  [ctx => ctx.fill(surfaceOf().createPath('M0 0')), 'A Path2D that was made outside the recording cannot be recorded'],
  [async () => {}, 'An async function cannot be recorded'],
  [ctx => ctx.arc(0, 0, -1, 0, 1), 'recordCanvas: (arc): "radius" must not be negative'],
])('says what it cannot do: %#', (code, message) => expect(() => recordAt(code)).toThrow(message))

it.each([
  ['a rectangle', ctx => ctx.fillRect(-9, -9, 99, 99)],
  ['pixels', (ctx) => {
    const pixels = ctx.createImageData(30, 30)
    pixels.data.fill(255)
    ctx.putImageData(pixels, 0, 0)
  }],
])('keeps the shape of a canvas that the code resizes and fills with %s', (_, fill) => {
  const image = drawPlainly(recordAt((ctx) => {
    Object.assign(ctx.canvas, { width: 30, height: 30 })
    fill(ctx)
  }))
  expect(inked(image)).toBe(120 * 120)
  expect(image.at(19, 0)[3], 'alpha').toBe(0)
  expect(image.at(20, 0)[3], 'alpha').toBe(255)
  expect(image.at(139, 119)[3], 'alpha').toBe(255)
})

const dot = (ctx, x = 0) => ctx.fillRect(x, 0, 1, 1)

it.each([
  ['draws nothing', () => {}, /drew nothing/],
  ['draws more in the next frame', ctx => void (dot(ctx), setTimeout(dot, 16, ctx, 5)), /goes on drawing.*sketch/],
  ['animates', function animate(ctx) {
    dot(ctx)
    setTimeout(animate, 16, ctx)
  }, /goes on drawing/],
  ['throws in a timer', ctx => void (dot(ctx), setTimeout(() => ctx.getImageData())), /goes on drawing/],
  ['draws much later', ctx => void (dot(ctx), setTimeout(dot, 60, ctx, 5)), /goes on drawing/],
  ['draws after a promise', ctx => void (dot(ctx), Promise.resolve().then(() => dot(ctx, 5))), /goes on drawing/],
])('warns of code that %s', async (_, code, warning) => {
  const warnings = []
  recordAt(code, message => warnings.push(message))
  await expect.poll(() => warnings).toEqual([expect.stringMatching(warning)])
})

it('lets code paint the same again, and cancel its timers', () => {
  const warnings = []
  const list = recordAt((ctx) => {
    dot(ctx)
    setTimeout(dot, 0, ctx)
    clearTimeout(setTimeout(dot, 0, ctx, 5))
  }, message => warnings.push(message))
  expect(list).toHaveLength(1)
  expect(warnings).toEqual([])
})
