import { IDENTITY, transformBy } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import { placeImage } from '../table/images'
import type { Bounds, Playback } from '../surface/playback'
import type { Step } from '../list/compile'
import type { Typesetter } from '../text/engine'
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

const START: State = { matrix: IDENTITY, clips: undefined, lineWidth: 1, lineCap: 'butt', lineJoin: 'miter', miterLimit: 10 }
const TEXT_STATE = /^(?:font|text[AB]|direction|letterSpacing|wordSpacing|save|res(?:tore|et)$)/

function boxOf({ type, values }: Step, playback: Playback): Bounds | undefined {
  if (type === 'fillRect' || type === 'strokeRect' || type === 'putImageData') return values
  if (type === 'drawImage') {
    const [x, y, width, height] = placeImage(playback.image(values.src) ?? { width: 0, height: 0 }, values)[1]
    return { x, y, width, height }
  }
  if (type === 'textBox') {
    const layout = (playback.text as Typesetter | undefined)?.layout(playback, values)
    return { height: layout ? layout.lines.length * layout.lineHeight : 0, ...values }
  }
  if (type === 'fillText' || type === 'strokeText') {
    playback.text?.select(playback, values.text)
    const metrics = playback.ctx.measureText(values.text)
    const squeeze = Math.min(1, (values.maxWidth ?? Infinity) / metrics.width)
    return {
      x: values.x - metrics.actualBoundingBoxLeft * squeeze,
      y: values.y - metrics.actualBoundingBoxAscent,
      width: (metrics.actualBoundingBoxLeft + metrics.actualBoundingBoxRight) * squeeze,
      height: metrics.actualBoundingBoxAscent + metrics.actualBoundingBoxDescent,
    }
  }
}

/** Finds the area of each painting step that has a target, in the order of painting. `playback` only measures text. */
export function findRegions(steps: readonly Step[], playback: Playback): Region[] {
  const regions: Region[] = []
  let state = START
  let saved: State[] = []
  let outline = new Outline()
  let path: Region['path']

  function regionOf(step: Step, box?: Bounds, data?: string): Region {
    const placed = step.type === 'putImageData' ? START : state
    const { a, b, c, d } = placed.matrix
    const own = box || data !== undefined ? new Outline() : outline
    own.matrix = placed.matrix
    if (box) own.rect(box.x, box.y, box.width, box.height)
    else if (data) followSvgPath(own, data)
    const stroked = step.type === 'stroke' || step.type === 'strokeRect'
    const padX = stroked ? state.lineWidth / 2 * Math.hypot(a, c) : 0
    const padY = stroked ? state.lineWidth / 2 * Math.hypot(b, d) : 0
    const width = own.right - own.left + 2 * padX
    const height = own.bottom - own.top + 2 * padY
    const slack = (padX + padY) * (state.lineJoin === 'miter' ? state.miterLimit : 1) + (box ? 0 : (width + height) / 50)
    return { x: own.left - padX, y: own.top - padY, width, height, slack, step, state: placed, stroked, box, path }
  }

  for (const step of steps) {
    const { type } = step
    switch (type) {
      case 'fillStyle': case 'strokeStyle':
        continue
      case 'fill': case 'stroke':
        if (step.target != null) regions.push(regionOf(step, undefined, step.values.path))
        continue
      case 'fillRect': case 'strokeRect': case 'fillText': case 'strokeText': case 'textBox': case 'drawImage': case 'putImageData':
        if (step.target != null) regions.push(regionOf(step, boxOf(step, playback)))
        continue
      case 'clip':
        state = { ...state, clips: { item: regionOf(step, undefined, step.values.path), previous: state.clips } }
        continue
      case 'lineWidth': case 'lineCap': case 'lineJoin': case 'miterLimit':
        state = { ...state, [type]: step.values.value }
        continue
      case 'save':
        saved.push(state)
        break
      case 'restore':
        state = saved.pop() ?? state
        break
      case 'reset': case 'beginPath':
        if (type === 'reset') [state, saved] = [START, []]
        outline = new Outline()
        path = undefined
        break
      default: {
        const matrix = transformBy(state.matrix, step)
        outline.matrix = state.matrix
        if (matrix) state = { ...state, matrix }
        else if (outline.follow(step)) path = { item: { step, matrix: state.matrix }, previous: path }
      }
    }
    if (playback.text && TEXT_STATE.test(type)) step.definition.play(playback.ctx, step.values, playback)
  }
  return regions
}
