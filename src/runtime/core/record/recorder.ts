import { toPixels } from '../surface/css'
import type { DrawInstruction } from '../list/instructions'
import { IDENTITY, multiply, transformBy } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import { dataOf, withRecordedPaths } from './path'
import { RecordedGradient, RecordedPattern, cannotRecord, cropPixels, sourceOf } from './values'
import { createPlayback } from '../surface/playback'
import type { Surface, Size } from '../surface/playback'
import { compile } from '../list/compile'
import type { Step } from '../list/compile'
import { TABLE } from '../table/table'
import type { InstructionType } from '../table/table'

/** Ordinary context code. A function that it returns is run once recording has stopped, to clean up. */
export type RecordedCode = (ctx: CanvasRenderingContext2D) => unknown

/** What the getters of a fresh context return. Whatever else the table holds is a method. */
const PROPERTIES: Partial<Record<InstructionType, unknown>> = {
  fillStyle: '#000000', strokeStyle: '#000000', lineWidth: 1, lineCap: 'butt', lineJoin: 'miter', miterLimit: 10,
  lineDashOffset: 0, globalAlpha: 1, globalCompositeOperation: 'source-over', shadowColor: 'rgba(0, 0, 0, 0)',
  shadowBlur: 0, shadowOffsetX: 0, shadowOffsetY: 0, filter: 'none', font: '10px sans-serif', textAlign: 'start',
  textBaseline: 'alphabetic', direction: 'ltr', letterSpacing: '0px', wordSpacing: '0px', fontKerning: 'auto',
  fontStretch: 'normal', fontVariantCaps: 'normal', textRendering: 'geometricPrecision', imageSmoothingEnabled: true,
  imageSmoothingQuality: 'low',
}
const TEXT_PROPERTIES = ['font', 'fontStretch', 'fontVariantCaps', 'fontKerning', 'textAlign', 'textBaseline', 'textRendering', 'direction', 'letterSpacing', 'wordSpacing'] as const

interface State {
  /** What the code assigned, and so what its getters return. */
  assigned: Partial<Record<InstructionType, unknown>>
  /** How many stops the list has been given of the gradient in each style. */
  stops: Partial<Record<InstructionType, number>>
  dash: number[]
  matrix: Matrix
}

export interface RecorderHost {
  /** A context and fonts to measure text with. Asked for only if the code measures. */
  measuring: (size: Size) => Surface
  /** The object to dress up as `ctx.canvas`. */
  canvas?: object
  createMatrix?: (matrix: Matrix) => unknown
}

/** Runs context code against a stand-in that writes down each call. */
export function record(code: RecordedCode, size: Size, host: RecorderHost): DrawInstruction[] {
  const fresh = (): State => ({ assigned: {}, stops: {}, dash: [], matrix: IDENTITY })
  const bitmap = { ...size }
  let list: object[] = []
  let state = fresh()
  let saved: State[] = []
  let surface: Surface | undefined

  // Code that enlarges its canvas for a dense screen is still shown at `size`, as a real canvas would be.
  const shrink = (): Matrix => ({ ...IDENTITY, a: size.width / bitmap.width, d: size.height / bitmap.height })

  /** Writes down a call, unless the standard ignores it. Throws where the standard does. */
  function emit(type: InstructionType, fields: object = {}): Step | undefined {
    const [step] = compile([{ ...fields, type }], (error) => {
      throw new TypeError(`recordCanvas: ${error.message.replace(/^Instruction 0 /, '')}`)
    })
    if (step) list.push({ type, ...step.values })
    return step
  }

  function setTransform(matrix: Matrix): void {
    if (emit('setTransform', multiply(shrink(), matrix))) state.matrix = matrix
  }

  function reset(): void {
    [list, state, saved] = [[], fresh(), []]
    if (bitmap.width !== size.width || bitmap.height !== size.height) setTransform(IDENTITY)
  }

  function assign(type: InstructionType, value: unknown): void {
    const initial = PROPERTIES[type]
    const plain = typeof initial === 'number' ? Number(value) : typeof initial === 'boolean' ? !!value : String(value)
    const fields = value instanceof RecordedGradient || value instanceof RecordedPattern
      ? value.fields
      : { value: type === 'filter' ? toPixels(`${plain}`, size, shrink().a) : /^shadow[BO]/.test(type) ? +plain * shrink().a : plain }
    if (!emit(type, fields)) return
    state.assigned[type] = 'value' in fields ? plain : value
    if (value instanceof RecordedGradient) state.stops[type] = value.stops.length
    if (type === 'font') state.assigned.fontStretch = state.assigned.fontVariantCaps = undefined
  }

  /** Writes down a method call whose arguments come in the order of `names`. */
  function call(type: InstructionType, args: unknown[], names = Object.keys(TABLE[type].fields)): Step | undefined {
    // A gradient may gain stops after it was assigned.
    const style = type.startsWith('fill') ? 'fillStyle' : type.startsWith('stroke') ? 'strokeStyle' : undefined
    const paint = style && state.assigned[style]
    if (style && paint instanceof RecordedGradient && paint.stops.length !== state.stops[style]) assign(style, paint)
    const convert = (name: string, value: unknown): unknown =>
      name === 'text'
        ? String(value)
        : name === 'anticlockwise'
          ? !!value || undefined
          : /^(?:radii|path|fillRule|src|segments)$/.test(name) || (name === 'maxWidth' && value === undefined) ? value : Number(value)
    const step = emit(type, Object.fromEntries(names.slice(0, args.length).map((name, index) => [name, convert(name, args[index])])))
    if (step) state.matrix = transformBy(state.matrix, step) ?? state.matrix
    return step
  }

  const withPath = (type: 'fill' | 'clip' | 'stroke') => (...args: unknown[]): void => {
    if (args[0] && typeof args[0] === 'object') args[0] = dataOf(args[0])
    call(type, args[0] === 'nonzero' || args[0] === 'evenodd' ? [undefined, args[0]] : args)
  }
  const reading = (name: string) => (): never => cannotRecord(`${name}()`, 'it reads the canvas back, and a recording has no pixels')

  const canvas = Object.assign(host.canvas ?? { style: {} }, { getContext: (kind: string) => kind === '2d' ? ctx : null, toDataURL: reading('toDataURL'), toBlob: reading('toBlob') })
  for (const side of ['width', 'height'] as const) {
    Object.defineProperty(canvas, side, {
      get: () => bitmap[side],
      set(value: number) {
        bitmap[side] = +value
        reset()
      },
    })
  }

  const ctx: Record<string, unknown> = {}
  for (const type of Object.keys(TABLE) as InstructionType[]) {
    if (type in PROPERTIES) Object.defineProperty(ctx, type, { get: () => state.assigned[type] ?? PROPERTIES[type], set: value => assign(type, value) })
    else if (type !== 'textBox') ctx[type] = (...args: unknown[]) => void call(type, args)
  }
  Object.assign(ctx, {
    canvas,
    reset,
    fill: withPath('fill'),
    clip: withPath('clip'),
    stroke: withPath('stroke'),
    save() {
      saved.push({ ...state, assigned: { ...state.assigned }, stops: { ...state.stops } })
      emit('save')
    },
    restore() {
      state = saved.pop() ?? state
      emit('restore')
    },
    resetTransform: () => setTransform(IDENTITY),
    setTransform(first: number | Partial<Matrix> = {}, ...rest: number[]) {
      const given = typeof first === 'object' ? first : { a: first, b: rest[0], c: rest[1], d: rest[2], e: rest[3], f: rest[4] }
      const { a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 } = given
      setTransform({ a, b, c, d, e, f })
    },
    getTransform: () => host.createMatrix?.(state.matrix) ?? { ...state.matrix },
    setLineDash(segments: Iterable<number>) {
      const dash = Array.from(segments, Number)
      if (call('setLineDash', [dash])) state.dash = dash.length % 2 ? [...dash, ...dash] : dash
    },
    getLineDash: () => [...state.dash],
    createLinearGradient: (x0: number, y0: number, x1: number, y1: number) => new RecordedGradient({ kind: 'linear', x0, y0, x1, y1 }),
    createRadialGradient: (x0: number, y0: number, r0: number, x1: number, y1: number, r1: number) => new RecordedGradient({ kind: 'radial', x0, y0, r0, x1, y1, r1 }),
    createConicGradient: (startAngle: number, x: number, y: number) => new RecordedGradient({ kind: 'conic', startAngle, x, y }),
    createPattern: (image: unknown, repetition: string | null) => new RecordedPattern(sourceOf(image), repetition),
    drawImage: (image: unknown, ...args: number[]) => void call('drawImage', [sourceOf(image), ...args], ['src', ...args.length > 4 ? ['sx', 'sy', 'sWidth', 'sHeight'] : [], 'x', 'y', 'width', 'height']),
    createImageData(first: number | Size, second: number) {
      const { width, height } = typeof first === 'object' ? first : { width: Math.abs(Math.trunc(first)), height: Math.abs(Math.trunc(second)) }
      return { width, height, data: new Uint8ClampedArray(width * height * 4), colorSpace: 'srgb' }
    },
    putImageData(...args: Parameters<typeof cropPixels>) {
      if (bitmap.width !== size.width || bitmap.height !== size.height) cannotRecord('putImageData() on a resized canvas', 'its pixels are not the drawing\'s units')
      const pixels = cropPixels(...args)
      if (pixels) emit('putImageData', pixels)
    },
    measureText(text: unknown) {
      const playback = createPlayback(surface ??= host.measuring(size))
      const settings = TEXT_PROPERTIES.map(type => ({ type, value: state.assigned[type] ?? null }))
      for (const step of compile(settings)) step.definition.play(playback.ctx, step.values, playback)
      playback.text?.select(playback, String(text))
      return playback.ctx.measureText(String(text))
    },
    getContextAttributes: () => ({ alpha: true, colorSpace: 'srgb', desynchronized: false, willReadFrequently: false }),
    isContextLost: () => false,
    drawFocusIfNeeded() {},
    getImageData: reading('getImageData'),
    isPointInPath: () => cannotRecord('isPointInPath()', 'a recording holds no geometry. Give the instruction an id and use hitTest()'),
    isPointInStroke: () => cannotRecord('isPointInStroke()', 'a recording holds no geometry. Give the instruction an id and use hitTest()'),
  })

  const cleanUp = withRecordedPaths(() => code(ctx as unknown as CanvasRenderingContext2D))
  if (cleanUp instanceof Promise) cannotRecord('An async function', 'the list is returned at once. Await the data first')
  const recorded = list as DrawInstruction[]
  list = []
  if (typeof cleanUp === 'function') cleanUp()
  return recorded
}
