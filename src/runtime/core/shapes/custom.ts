import { invert, isInvertible, multiply } from '../geometry/matrix'
import { compile } from '../list/compile'
import { fence } from '../list/fence'
import type { InstructionList } from '../list/instructions'
import type { Step } from '../list/steps'
import { mapWithTransform, transformBy } from '../list/transform'
import type { ShapeKind } from './kind'
import { paint } from './paint'
import type { PaintedProps } from './props'

export interface CustomProps extends PaintedProps {
  /**
   * Synchronous Canvas 2D code, whose origin is `x, y`. It runs again when a reactive value that it read changes.
   *
   * @example
   * :draw="ctx => ctx.fillRect(0, 0, size, size)"
   */
  draw?: (ctx: CanvasRenderingContext2D) => unknown
  /** An instruction list to draw instead of `draw`. Its origin is `x, y`. */
  instructions?: InstructionList
}

const AS_ON_A_NEW_CANVAS = [
  { type: 'font', value: '10px sans-serif' },
  { type: 'textAlign', value: 'start' },
  { type: 'textBaseline', value: 'alphabetic' },
  { type: 'beginPath' },
]

/** Makes the steps that set a transform outright start from the shape's origin, and not the canvas's. */
function relative(steps: Step[]): Step[] {
  return mapWithTransform(steps, (step, before) => {
    if (step.type !== 'setTransform' && step.type !== 'resetTransform') return [step]
    if (!isInvertible(before)) return []
    return compile([{ ...multiply(invert(before), transformBy(before, step)!), type: 'transform' }])
  }).flat()
}

export const custom: ShapeKind<CustomProps> = {
  name: 'CanvasShape',
  hasOwnUnits: true,
  // Its fill, stroke and line are the state that its list starts from.
  describe(list, props) {
    const { fill, stroke, width = 0, height = 0 } = props
    const nothing = { type: 'beginPath' }
    const bounds = { x: 0, y: 0, width: Number(width), height: Number(height) }
    const state = { ...props, fill: fill ?? '#000', stroke: stroke ?? '#000', shadow: undefined }
    list.push({ type: 'fillStyle', value: '#0000' }, { type: 'strokeStyle', value: '#0000' }, ...AS_ON_A_NEW_CANVAS)
    paint(list, state, { filling: nothing, stroking: nothing, bounds: () => bounds })
  },
  stepsOf: ({ instructions }, onError) => relative(fence(compile(instructions ?? [], onError), 'within')),
}
