import type { Point } from '../../core/geometry/units'
import type { CanvasFrame } from '../types'

/** Which edge a handle is on along each axis: 0 at the start, 1 at the end, 0.5 between. */
export type Side = [across: number, down: number]

const SMALLEST = 1

function turned({ x, y }: Point, angle: number): Point {
  return { x: x * Math.cos(angle) - y * Math.sin(angle), y: x * Math.sin(angle) + y * Math.cos(angle) }
}

export function pointOf({ x, y, width, height, rotation = 0 }: CanvasFrame, [across, down]: Side): Point {
  const offset = turned({ x: across * width, y: down * height }, rotation)
  return { x: x + offset.x, y: y + offset.y }
}

/** The frame with some changes, moved so that one of its points stays where it is. */
function about(frame: CanvasFrame, side: Side, changes: Partial<CanvasFrame>): CanvasFrame {
  const before = pointOf(frame, side)
  const after = pointOf({ ...frame, ...changes }, side)
  return { ...frame, ...changes, x: frame.x + before.x - after.x, y: frame.y + before.y - after.y }
}

/** Moves the handle on one side by an amount in the frame's own directions, and leaves the opposite one. */
export function grown(frame: CanvasFrame, [across, down]: Side, by: Point, keepsRatio: boolean): CanvasFrame {
  let width = Math.max(SMALLEST, frame.width + by.x * (2 * across - 1))
  let height = Math.max(SMALLEST, frame.height + by.y * (2 * down - 1))
  if (keepsRatio) {
    const scales = [across === 0.5 ? [] : width / frame.width, down === 0.5 ? [] : height / frame.height].flat()
    width = frame.width * Math.max(...scales)
    height = frame.height * Math.max(...scales)
  }
  return about(frame, [1 - across, 1 - down], { width, height })
}

/** As `grown`, by a move of the pointer in the units around the frame. */
export function resized(frame: CanvasFrame, side: Side, from: Point, to: Point, keepsRatio: boolean): CanvasFrame {
  return grown(frame, side, turned({ x: to.x - from.x, y: to.y - from.y }, -(frame.rotation ?? 0)), keepsRatio)
}

export const turnedBy = (frame: CanvasFrame, angle: number): CanvasFrame =>
  about(frame, [0.5, 0.5], { rotation: (frame.rotation ?? 0) + angle })

/** The angle by which the pointer has gone round the frame's middle. */
export function sweptAngle(frame: CanvasFrame, from: Point, to: Point): number {
  const { x, y } = pointOf(frame, [0.5, 0.5])
  return Math.atan2(to.y - y, to.x - x) - Math.atan2(from.y - y, from.x - x)
}
