import { IDENTITY } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Size } from '../geometry/units'
import { compile } from '../list/compile'
import { createPlayback } from '../surface/playback'
import type { Surface } from '../surface/surface'
import { TABLE } from '../table/table'
import type { InstructionType } from '../table/table'
import { TEXT_PROPERTIES } from '../table/text'
import { dataOf } from './path'
import { PROPERTIES } from './recording'
import type { Recording } from './recording'
import { cannotRecord, cropPixels, movePixels, RecordedGradient, RecordedPattern, sourceOf } from './values'

export interface RecorderHost {
  /** A context and fonts to measure text with. Asked for only if the code measures. */
  measuring: (size: Size) => Surface
  warn: (message: string) => void
  /** Hears of a fault that shows only after the list has been returned. */
  onLate?: (fault: string) => void
  /** The object to dress up as `ctx.canvas`. */
  canvas?: object
  createMatrix?: (matrix: Matrix) => unknown
}

const NOT_ON_A_CONTEXT = new Set<InstructionType>(['textBox', 'paragraph', 'beginLayer', 'endLayer'])

const readsPixels = (name: string) => (): never =>
  cannotRecord(`${name}()`, 'it reads the canvas back, and a recording has no pixels')

const readsGeometry = (name: string) => (): never =>
  cannotRecord(`${name}()`, 'a recording holds no geometry. Give the instruction an id and use hitTest()')

function stateMethods(recording: Recording, host: RecorderHost): object {
  return {
    save: () => recording.save(),
    restore: () => recording.restore(),
    reset: () => recording.reset(),
    resetTransform: () => recording.setTransform(IDENTITY),
    setTransform(first: number | Partial<Matrix> = {}, ...rest: number[]) {
      const given = typeof first === 'object'
        ? first
        : { a: first, b: rest[0], c: rest[1], d: rest[2], e: rest[3], f: rest[4] }
      const { a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 } = given
      recording.setTransform({ a, b, c, d, e, f })
    },
    getTransform: () => host.createMatrix?.(recording.state.matrix) ?? { ...recording.state.matrix },
    setLineDash(segments: Iterable<number>) {
      const dash = Array.from(segments, Number)
      if (recording.call('setLineDash', [dash])) recording.state.dash = dash.length % 2 ? [...dash, ...dash] : dash
    },
    getLineDash: () => [...recording.state.dash],
  }
}

function pathMethods(recording: Recording): object {
  const withOptionalPath = (type: 'fill' | 'clip' | 'stroke') => (...args: unknown[]): void => {
    const [first, ...rest] = args
    if (first === 'nonzero' || first === 'evenodd') recording.call(type, [undefined, first])
    else if (first && typeof first === 'object') recording.call(type, [dataOf(first), ...rest])
    else recording.call(type, args)
  }
  return { fill: withOptionalPath('fill'), clip: withOptionalPath('clip'), stroke: withOptionalPath('stroke') }
}

function imageMethods(recording: Recording): object {
  return {
    drawImage(image: unknown, ...args: number[]) {
      const cropping = args.length > 4 ? ['sx', 'sy', 'sWidth', 'sHeight'] : []
      recording.call('drawImage', [sourceOf(image), ...args], ['src', ...cropping, 'x', 'y', 'width', 'height'])
    },
    createImageData(first: number | Size, second: number) {
      const { width, height } = typeof first === 'object'
        ? first
        : { width: Math.abs(Math.trunc(first)), height: Math.abs(Math.trunc(second)) }
      return { width, height, data: new Uint8ClampedArray(width * height * 4), colorSpace: 'srgb' }
    },
    putImageData(...args: Parameters<typeof cropPixels>) {
      const pixels = cropPixels(...args)
      if (pixels) recording.write('putImageData', movePixels(pixels, recording.fit))
    },
  }
}

function textMethods(recording: Recording, host: RecorderHost): object {
  let surface: Surface | undefined
  return {
    measureText(text: unknown) {
      surface ??= host.measuring(recording.size)
      const playback = createPlayback(surface)
      const types = Object.keys(TEXT_PROPERTIES) as InstructionType[]
      const settings = compile(types.map(type => ({ type, value: recording.state.assigned[type] ?? null })))
      for (const step of settings) step.definition.play(playback.ctx, step.values, playback)
      return playback.ctx.measureText(playback.text?.select(playback, String(text)) ?? String(text))
    },
  }
}

const STATELESS_METHODS = {
  createLinearGradient: (x0: number, y0: number, x1: number, y1: number) =>
    new RecordedGradient({ kind: 'linear', x0, y0, x1, y1 }),
  createRadialGradient: (x0: number, y0: number, r0: number, x1: number, y1: number, r1: number) =>
    new RecordedGradient({ kind: 'radial', x0, y0, r0, x1, y1, r1 }),
  createConicGradient: (startAngle: number, x: number, y: number) =>
    new RecordedGradient({ kind: 'conic', startAngle, x, y }),
  createPattern: (image: unknown, repetition: string | null) => new RecordedPattern(sourceOf(image), repetition),
  getContextAttributes: () => ({ alpha: true, colorSpace: 'srgb', desynchronized: false, willReadFrequently: false }),
  isContextLost: () => false,
  drawFocusIfNeeded() {},
  getImageData: readsPixels('getImageData'),
  isPointInPath: readsGeometry('isPointInPath'),
  isPointInStroke: readsGeometry('isPointInStroke'),
}

function dressUpCanvas(canvas: object, ctx: object, recording: Recording): object {
  for (const side of ['width', 'height'] as const) {
    Object.defineProperty(canvas, side, {
      get: () => recording.bitmap[side],
      set(value: number) {
        recording.bitmap[side] = Number(value)
        recording.wasSized = true
        recording.reset()
      },
    })
  }
  return Object.assign(canvas, {
    getContext: (kind: string) => kind === '2d' ? ctx : null,
    toDataURL: readsPixels('toDataURL'),
    toBlob: readsPixels('toBlob'),
  })
}

/** A stand-in for a 2D context, which writes each call into `recording`. */
export function createRecordingContext(recording: Recording, host: RecorderHost): CanvasRenderingContext2D {
  const ctx: Partial<CanvasRenderingContext2D> = {}
  for (const type of Object.keys(TABLE) as InstructionType[]) {
    if (type in PROPERTIES) {
      Object.defineProperty(ctx, type, {
        get: () => recording.state.assigned[type] ?? PROPERTIES[type],
        set: value => recording.assign(type, value),
      })
    }
    else if (!NOT_ON_A_CONTEXT.has(type)) {
      Object.assign(ctx, { [type]: (...args: unknown[]): void => void recording.call(type, args) })
    }
  }
  Object.assign(ctx, {
    ...STATELESS_METHODS,
    ...stateMethods(recording, host),
    ...pathMethods(recording),
    ...imageMethods(recording),
    ...textMethods(recording, host),
    canvas: dressUpCanvas(host.canvas ?? { style: {} }, ctx, recording),
  })
  return ctx as CanvasRenderingContext2D
}
