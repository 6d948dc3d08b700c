import { IDENTITY } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Bounds } from '../geometry/units'
import type { Step } from '../list/steps'
import { transformBy } from '../list/transform'
import type { Playback } from '../surface/playback'
import { placeImage } from '../imaging/images'
import type { InstructionType } from '../table/table'
import { asParagraph } from '../table/text'
import { followCurve, isCurve } from './curves'
import { Outline } from './outline'
import { followSvgPath } from './svg-path'

/** Links backwards, so that a region can keep the path or the clips as they were without copying them. */
export interface Chain<Item> {
  item: Item
  previous: Chain<Item> | undefined
}

interface State {
  matrix: Matrix
  clips: Chain<Region> | undefined
  lineWidth: number
  lineCap: CanvasLineCap
  lineJoin: CanvasLineJoin
  miterLimit: number
}

/** The area that one step paints or clips to. */
export interface Region extends Bounds {
  step: Step
  state: State
  stroked: boolean
  /** How far the area may reach past the bounds. */
  slack: number
  /** The geometry: a box under the state's transform, else the step's own path data, else `path`. */
  box: Bounds | undefined
  path: Chain<{ step: Step, matrix: Matrix }> | undefined
}

const START: State = {
  matrix: IDENTITY,
  clips: undefined,
  lineWidth: 1,
  lineCap: 'butt',
  lineJoin: 'miter',
  miterLimit: 10,
}

/** The instructions that have to be played for text to be measured rightly. */
const TEXT_STATE = new Set<InstructionType>([
  'save', 'restore', 'beginLayer', 'endLayer', 'reset', 'font', 'fontStretch', 'fontVariantCaps', 'fontKerning',
  'textAlign', 'textBaseline', 'direction', 'letterSpacing', 'wordSpacing',
])

/** How far a sampled curve may reach past its outline, as a part of the outline's width and height together. */
const CURVE_SLACK = 1 / 50

/** The box of a step that paints one. */
function boxOf({ type, values }: Step, playback: Playback): Bounds | undefined {
  if (type === 'fillRect' || type === 'strokeRect' || type === 'putImageData') return values
  if (type === 'drawImage') {
    const natural = playback.image(values.src) ?? { width: 0, height: 0 }
    const [, [x, y, width, height]] = placeImage(natural, values)
    return { x, y, width, height }
  }
  if (type === 'textBox') return playback.text?.paragraph?.(playback, asParagraph(values), true)
  if (type === 'paragraph') return playback.text?.paragraph?.(playback, values, true)
  if (type === 'fillText' || type === 'strokeText') {
    playback.meter?.read(values.text, 1)
    playback.meter?.measure(values.text)
    const metrics = playback.ctx.measureText(playback.text?.select(playback, values.text) ?? values.text)
    const squeeze = Math.min(1, (values.maxWidth ?? Infinity) / metrics.width)
    return {
      x: values.x - metrics.actualBoundingBoxLeft * squeeze,
      y: values.y - metrics.actualBoundingBoxAscent,
      width: (metrics.actualBoundingBoxLeft + metrics.actualBoundingBoxRight) * squeeze,
      height: metrics.actualBoundingBoxAscent + metrics.actualBoundingBoxDescent,
    }
  }
}

/** Follows the geometry of steps as a context would, without painting. */
class Tracer {
  #state = START
  #saved: State[] = []
  #outline = new Outline()
  #path: Region['path']

  /** The region of a step that paints `box`, else SVG path `data`, else the current path. */
  regionOf(step: Step, box?: Bounds, data?: string): Region {
    // Pixels are put where they say, whatever the transform and the clip.
    const state = step.type === 'putImageData' ? START : this.#state
    const outline = box || data !== undefined ? new Outline() : this.#outline
    outline.matrix = state.matrix
    if (box) outline.rect(box.x, box.y, box.width, box.height)
    else if (data) followSvgPath(outline, data)

    const stroked = step.type === 'stroke' || step.type === 'strokeRect'
    const { a, b, c, d } = state.matrix
    const padX = stroked ? state.lineWidth / 2 * Math.hypot(a, c) : 0
    const padY = stroked ? state.lineWidth / 2 * Math.hypot(b, d) : 0
    const x = outline.left - padX
    const y = outline.top - padY
    const width = outline.right - outline.left + 2 * padX
    const height = outline.bottom - outline.top + 2 * padY
    const joinSlack = (padX + padY) * (state.lineJoin === 'miter' ? state.miterLimit : 1)
    const curveSlack = box ? 0 : (width + height) * CURVE_SLACK
    return { x, y, width, height, slack: joinSlack + curveSlack, step, state, stroked, box, path: this.#path }
  }

  /** Follows a step that paints nothing. */
  follow(step: Step): void {
    switch (step.type) {
      case 'clip': {
        const item = this.regionOf(step, undefined, step.values.path)
        this.#state = { ...this.#state, clips: { item, previous: this.#state.clips } }
        break
      }
      case 'lineWidth': case 'lineCap': case 'lineJoin': case 'miterLimit':
        this.#state = { ...this.#state, [step.type]: step.values.value }
        break
      case 'save': case 'beginLayer':
        this.#saved.push(this.#state)
        break
      case 'restore': case 'endLayer':
        this.#state = this.#saved.pop() ?? this.#state
        break
      case 'reset':
        this.#state = START
        this.#saved = []
        this.#beginPath()
        break
      case 'beginPath':
        this.#beginPath()
        break
      default:
        this.#followGeometry(step)
    }
  }

  #beginPath(): void {
    this.#outline = new Outline()
    this.#path = undefined
  }

  #followGeometry(step: Step): void {
    const { matrix } = this.#state
    const transformed = transformBy(matrix, step)
    this.#outline.matrix = matrix
    if (isCurve(step)) followCurve(this.#outline, step)
    if (transformed) this.#state = { ...this.#state, matrix: transformed }
    else if (isCurve(step) || this.#outline.follow(step)) this.#path = { item: { step, matrix }, previous: this.#path }
  }
}

/** The box around SVG path data, or around the path that some steps make. */
export function boundsOfPath(path: string | Step[]): Bounds {
  const outline = new Outline()
  if (typeof path === 'string') followSvgPath(outline, path)
  else path.forEach(step => outline.follow(step) || followCurve(outline, step))
  const { left, top, right, bottom } = outline
  return { x: left, y: top, width: right - left, height: bottom - top }
}

/** Finds the area of each painting step that has a target, in the order of painting. `playback` only measures text. */
export function findRegions(steps: readonly Step[], playback: Playback): Region[] {
  const regions: Region[] = []
  const tracer = new Tracer()
  for (const step of steps) {
    switch (step.type) {
      case 'fillStyle': case 'strokeStyle':
        break
      case 'fill': case 'stroke':
        if (step.target != null) regions.push(tracer.regionOf(step, undefined, step.values.path))
        break
      case 'fillRect': case 'strokeRect': case 'drawImage': case 'putImageData':
      case 'fillText': case 'strokeText': case 'textBox': case 'paragraph':
        if (step.target != null) regions.push(tracer.regionOf(step, boxOf(step, playback)))
        break
      default:
        tracer.follow(step)
        if (playback.text && TEXT_STATE.has(step.type)) step.definition.play(playback.ctx, step.values, playback)
    }
  }
  return regions
}
