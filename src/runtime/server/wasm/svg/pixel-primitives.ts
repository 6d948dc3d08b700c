import { COST } from '../budget'
import { drawPixels, inPixels, readInput, spendPerPixel } from './task'
import type { Task } from './task'
import { numberOf } from './tree'

/** A row or a column of pixels. */
interface Axis {
  length: number
  /** In bytes, from one pixel to the next. */
  stride: number
}

/** The arithmetic composite, which Figma's inner shadows need and CanvasKit lacks. */
export function addUp(task: Task): void {
  const [one, other] = [readInput(task, 0), readInput(task, 1)]
  const [k1 = 0, k2 = 0, k3 = 0, k4 = 0] = [1, 2, 3, 4].map(index => numberOf(task.primitive, `k${index}`))
  const sum = new Uint8ClampedArray(one.buffer)
  for (let at = sum.length - 1; at >= 0; at--) {
    const level = k1 * one[at]! * other[at]! / 255 + k2 * one[at]! + k3 * other[at]! + k4 * 255
    // Going backwards, a pixel's alpha comes first, and bounds its colours.
    sum[at] = at % 4 === 3 ? level : Math.min(level, sum[at | 3]!)
  }
  drawPixels(task, sum)
}

/** Gives each level the least or the most of itself and the two that lie `step` pixels away. */
function spread(from: Uint8Array, to: Uint8Array, { length, stride }: Axis, step: number, isErosion: boolean): void {
  for (let pixel = 0; pixel < from.length; pixel += 4) {
    const place = Math.floor(pixel / stride) % length
    const [back, on] = [Math.min(step, place), Math.min(step, length - 1 - place)]
    // All is clear beyond the edge.
    const isErased = back < step || on < step
    for (let at = pixel; at < pixel + 4; at++) {
      const before = from[at - back * stride]!
      const after = from[at + on * stride]!
      if (isErosion) to[at] = isErased ? 0 : Math.min(before, from[at]!, after)
      else to[at] = Math.max(before, from[at]!, after)
    }
  }
}

/** Erodes or dilates, as for a shadow's spread. Skia takes seconds for it here. Each pass triples the window. */
export function morph(task: Task): void {
  const { width, height } = task.view.target
  const [across, down] = inPixels(task, 'radius')
  const isErosion = task.primitive.attributes.operator === 'erode'
  let from = readInput(task, 0)
  let to: Uint8Array = new Uint8Array(from.length)
  const axes = [{ length: width, stride: 4, radius: across }, { length: height, stride: width * 4, radius: down }]
  for (const axis of axes) {
    const radius = Math.min(axis.length, Math.round(axis.radius))
    for (let reached = 0; reached < radius; reached += 2 * reached + 1) {
      spendPerPixel(task, COST.filter)
      spread(from, to, axis, Math.min(2 * reached + 1, radius - reached), isErosion)
      ;[from, to] = [to, from]
    }
  }
  drawPixels(task, from)
}
