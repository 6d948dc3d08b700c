import { project, rotation as turning } from '../../core/geometry/matrix'
import type { Point } from '../../core/geometry/units'
import type { Side } from '../../core/scene/handles'
import type { CanvasFrame } from '../types'

const SMALLEST = 1

export function pointOf({ x, y, width, height, rotation = 0 }: CanvasFrame, [across, down]: Side): Point {
  return project({ ...turning(rotation), e: x, f: y }, { x: across * width, y: down * height })
}

/** The frame with some changes, moved so that one of its points stays where it is. */
function about(frame: CanvasFrame, side: Side, changes: Partial<CanvasFrame>): CanvasFrame {
  const before = pointOf(frame, side)
  const after = pointOf({ ...frame, ...changes }, side)
  return { ...frame, ...changes, x: frame.x + before.x - after.x, y: frame.y + before.y - after.y }
}

/** A side keeps its sign, so a frame that was drawn backwards stays so. */
function lengthened(length: number, edge: number, by: number): number {
  const sign = length < 0 ? -1 : 1
  return edge === 0.5 ? length : sign * Math.max(SMALLEST, sign * (length + by * (2 * edge - 1)))
}

/** Moves the handle on one side by an amount in the frame's own directions, and leaves the opposite one. */
export function grown(frame: CanvasFrame, [across, down]: Side, by: Point, keepsRatio: boolean): CanvasFrame {
  let width = lengthened(frame.width, across, by.x)
  let height = lengthened(frame.height, down, by.y)
  // A frame without an area has no ratio to keep.
  if (keepsRatio && frame.width && frame.height) {
    const scales = [across === 0.5 ? [] : width / frame.width, down === 0.5 ? [] : height / frame.height].flat()
    width = frame.width * Math.max(...scales)
    height = frame.height * Math.max(...scales)
  }
  return about(frame, [1 - across, 1 - down], { width, height })
}

/** As `grown`, by a move of the pointer in the units around the frame. */
export function resized(frame: CanvasFrame, side: Side, from: Point, to: Point, keepsRatio: boolean): CanvasFrame {
  const by = project(turning(-(frame.rotation ?? 0)), { x: to.x - from.x, y: to.y - from.y })
  return grown(frame, side, by, keepsRatio)
}

export const turnedBy = (frame: CanvasFrame, angle: number): CanvasFrame =>
  about(frame, [0.5, 0.5], { rotation: (frame.rotation ?? 0) + angle })

/** The angle by which the pointer has gone round the frame's middle. */
export function sweptAngle(frame: CanvasFrame, from: Point, to: Point): number {
  const { x, y } = pointOf(frame, [0.5, 0.5])
  return Math.atan2(to.y - y, to.x - x) - Math.atan2(from.y - y, from.x - x)
}
