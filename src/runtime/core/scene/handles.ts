// The parts of <CanvasHandles> that keep their size on screen, whatever the groups around them do.
import { invert, isInvertible, multiply, project, rotation, scaling } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Point, Size } from '../geometry/units'
import { circle } from '../shapes/circle'
import type { ShapeList } from '../shapes/kind'
import { line } from '../shapes/line'
import type { ShapeProps } from '../shapes/props'
import type { NodeKind, SceneNode, Surroundings } from './node'
import { matrixAround } from './tree'

/** Which edge a handle is on along each axis: 0 at the start, 1 at the end, 0.5 between. */
export type Side = [across: number, down: number]

export interface HandleProps extends ShapeProps {
  frame: Size
  color: string
  /** Nothing for the outline. */
  side?: Side
  /** Whether it stands on a stem, and turns the frame. */
  turns?: boolean
  /** From the frame's directions to the screen's. */
  toScreen?: Matrix
}

/** In CSS pixels. A handle takes the pointer well beyond what is drawn of it, for fingers. */
const HANDLE = { radius: 4.5, reach: 14, stem: 28 }
const CURSORS = ['ew-resize', 'nwse-resize', 'ns-resize', 'nesw-resize']
const CORNERS: Side[] = [[0, 0], [1, 0], [1, 1], [0, 1]]

const lengthOf = ({ x, y }: Point): number => Math.hypot(x, y)
const scaled = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor })

/** On screen, and 1 long. */
function outwards({ frame, side, toScreen }: Required<HandleProps>): Point {
  const [across, down] = [{ x: frame.width < 0 ? -1 : 1, y: 0 }, { x: 0, y: frame.height < 0 ? -1 : 1 }]
    .map(axis => project(toScreen, axis)).map((axis, index) => scaled(axis, (side[index]! - 0.5) / lengthOf(axis)))
  const sum = { x: across!.x + down!.x, y: across!.y + down!.y }
  return scaled(sum, 1 / lengthOf(sum))
}

function describeKnob(list: ShapeList, props: Required<HandleProps>): void {
  const { frame: { width, height }, color, turns, toScreen } = props
  const direction = outwards(props)
  const knob = scaled(direction, turns ? HANDLE.stem : 0)
  const sides = [{ x: width, y: 0 }, { x: 0, y: height }].map(side => lengthOf(project(toScreen, side)))
  // On a small frame it reaches further out than in, and leaves the middle to move it by.
  const reach = turns ? knob : scaled(direction, Math.max(0, HANDLE.reach - Math.min(...sides) / 4))
  if (turns) line.describe(list, { points: [0, 0, knob.x, knob.y], stroke: color }, 0, 0)
  circle.describe(list, { radius: HANDLE.radius, fill: '#fff', stroke: color }, knob.x, knob.y)
  circle.describe(list, { radius: HANDLE.reach, fill: '#0000' }, reach.x, reach.y)
}

function describe(list: ShapeList, props: HandleProps): void {
  const { frame: { width, height }, color, toScreen } = props
  if (!toScreen || !isInvertible(toScreen)) return
  list.push({ type: 'transform', ...invert(toScreen) })
  if (props.side) return describeKnob(list, props as Required<HandleProps>)
  const points = CORNERS.map(([across, down]) => project(toScreen, { x: across * width, y: down * height }))
  line.describe(list, { points, closed: true, stroke: color, lineWidth: 1.5 }, 0, 0)
}

function arrange(node: SceneNode, surroundings: Surroundings): void {
  const { zoom = 1 } = surroundings
  const toDrawing = multiply(matrixAround(node), rotation(Number(node.props.rotation ?? 0)))
  const toScreen = { ...multiply(scaling(zoom, zoom), toDrawing), e: 0, f: 0 }
  const props = { ...node.props, toScreen } as Required<HandleProps>
  if (props.side) {
    const { x, y } = outwards(props)
    props.cursor = props.turns ? 'grab' : CURSORS.at(Math.round(Math.atan2(y, x) / (Math.PI / 4)) % 4)!
  }
  node.drawn = props
  // The groups around it may change at any time.
  surroundings.provisional++
}

export const handle: NodeKind<HandleProps> = {
  name: 'CanvasHandle',
  hasOwnUnits: true,
  isOnTop: true,
  describe,
  arrange,
}
