import { contain } from '../geometry/contain'
import { IDENTITY, multiply } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Size } from '../geometry/units'
import { compile } from '../list/compile'
import type { Step } from '../list/steps'
import { transformBy } from '../list/transform'
import { toPixels } from '../surface/css'
import { TABLE } from '../table/table'
import type { InstructionType } from '../table/table'
import { RecordedGradient, RecordedPattern } from './values'

/** What the getters of a fresh context return. Whatever else the table holds is a method. */
export const PROPERTIES: Partial<Record<InstructionType, unknown>> = {
  fillStyle: '#000000',
  strokeStyle: '#000000',
  lineWidth: 1,
  lineCap: 'butt',
  lineJoin: 'miter',
  miterLimit: 10,
  lineDashOffset: 0,
  globalAlpha: 1,
  globalCompositeOperation: 'source-over',
  shadowColor: 'rgba(0, 0, 0, 0)',
  shadowBlur: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  filter: 'none',
  font: '10px sans-serif',
  textAlign: 'start',
  textBaseline: 'alphabetic',
  direction: 'ltr',
  letterSpacing: '0px',
  wordSpacing: '0px',
  fontKerning: 'auto',
  fontStretch: 'normal',
  fontVariantCaps: 'normal',
  textRendering: 'geometricPrecision',
  imageSmoothingEnabled: true,
  imageSmoothingQuality: 'low',
}

const SHADOW_LENGTHS = ['shadowBlur', 'shadowOffsetX', 'shadowOffsetY']
const UNCONVERTED_ARGUMENTS = ['radii', 'path', 'fillRule', 'src', 'segments']

/** What `save()` keeps. */
interface State {
  /** What the code assigned, and so what its getters return. */
  assigned: Partial<Record<InstructionType, unknown>>
  /** How many stops the list has been given of the gradient in each style. */
  stops: Partial<Record<InstructionType, number>>
  dash: number[]
  matrix: Matrix
}

const freshState = (): State => ({ assigned: {}, stops: {}, dash: [], matrix: IDENTITY })

/** Converts a property's value as a real context would. */
function convertProperty(type: InstructionType, value: unknown): string | number | boolean {
  if (typeof PROPERTIES[type] === 'number') return Number(value)
  return typeof PROPERTIES[type] === 'boolean' ? Boolean(value) : String(value)
}

/** Converts a method's argument as a real context would. */
function convertArgument(name: string, value: unknown): unknown {
  if (name === 'text') return String(value)
  if (name === 'anticlockwise') return value ? true : undefined
  if (name === 'maxWidth' && value === undefined) return undefined
  return UNCONVERTED_ARGUMENTS.includes(name) ? value : Number(value)
}

/** The list that some code has made so far, and the state that a real context would be in. */
export class Recording {
  list: object[] = []
  state = freshState()
  /** The size at which the list is shown. */
  readonly size: Size
  /** The canvas's size, which the code may change. */
  readonly bitmap: Size
  /** Whether the code has set the canvas's size. */
  wasSized = false
  onWrite?: () => void
  #saved: State[] = []

  constructor(size: Size) {
    this.size = size
    this.bitmap = { ...size }
  }

  get isResized(): boolean {
    return this.bitmap.width !== this.size.width || this.bitmap.height !== this.size.height
  }

  /** A canvas that the code has resized is shown within `size`, as under `object-fit: contain`. */
  get fit(): Matrix {
    const { size, bitmap } = this
    const { x, y, width } = contain(bitmap, size)
    const scale = width / bitmap.width || 1
    return { ...IDENTITY, a: scale, d: scale, e: x, f: y }
  }

  /** Writes down an instruction, unless the standard ignores it. Throws where the standard does. */
  write(type: InstructionType, fields: object = {}): Step | undefined {
    const [step] = compile([{ ...fields, type }], (error) => {
      throw new TypeError(`recordCanvas: ${error.message.replace(/^Instruction 0 /, '')}`)
    })
    if (step) this.list.push({ type, ...step.values })
    this.onWrite?.()
    return step
  }

  save(): void {
    const { state } = this
    this.#saved.push({ ...state, assigned: { ...state.assigned }, stops: { ...state.stops } })
    this.write('save')
  }

  restore(): void {
    this.state = this.#saved.pop() ?? this.state
    this.write('restore')
  }

  reset(): void {
    this.list = []
    this.state = freshState()
    this.#saved = []
    if (!this.isResized) return
    this.setTransform(IDENTITY)
    const { width, height } = this.bitmap
    // What is drawn past the canvas's edge would otherwise show beside it.
    if (this.fit.e || this.fit.f) this.write('clip', { path: `M0 0h${width}v${height}H0z` })
  }

  setTransform(matrix: Matrix): void {
    if (this.write('setTransform', multiply(this.fit, matrix))) this.state.matrix = matrix
  }

  assign(type: InstructionType, given: unknown): void {
    const { assigned, stops } = this.state
    if (given instanceof RecordedGradient || given instanceof RecordedPattern) {
      if (!this.write(type, given.fields)) return
      assigned[type] = given
      if (given instanceof RecordedGradient) stops[type] = given.stops.length
      return
    }
    const value = convertProperty(type, given)
    if (!this.write(type, { value: this.#inDrawingUnits(type, value) })) return
    assigned[type] = value
    if (type === 'font') {
      assigned.fontStretch = undefined
      assigned.fontVariantCaps = undefined
    }
  }

  /** Writes down a method call whose arguments come in the order of `names`. */
  call(type: InstructionType, args: unknown[], names = Object.keys(TABLE[type].fields)): Step | undefined {
    if (type.startsWith('fill')) this.#catchUpOnStops('fillStyle')
    if (type.startsWith('stroke')) this.#catchUpOnStops('strokeStyle')
    const fields = names.slice(0, args.length).map((name, index) => [name, convertArgument(name, args[index])])
    const step = this.write(type, Object.fromEntries(fields))
    if (step) this.state.matrix = transformBy(this.state.matrix, step) ?? this.state.matrix
    return step
  }

  /** Filters and shadows ignore the transform, so they are shrunk here. */
  #inDrawingUnits(type: InstructionType, value: string | number | boolean): unknown {
    if (type === 'filter') return toPixels(String(value), this.size, this.fit.a)
    return SHADOW_LENGTHS.includes(type) ? Number(value) * this.fit.a : value
  }

  /** A gradient may gain stops after it was assigned. */
  #catchUpOnStops(type: 'fillStyle' | 'strokeStyle'): void {
    const style = this.state.assigned[type]
    if (style instanceof RecordedGradient && style.stops.length !== this.state.stops[type]) this.assign(type, style)
  }
}
