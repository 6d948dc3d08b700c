import type { Image } from 'canvaskit-wasm'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Rect } from '../context/geometry'
import { infoOf } from '../images/pixels'
import { numbersOf } from './tree'
import type { SvgNode } from './tree'
import type { View } from './view'

/** One primitive of a filter, to be drawn on a clear surface of its inputs' size. Areas are in pixels. */
export interface Task {
  view: View
  primitive: SvgNode
  inputs: { image: Image, area: Rect }[]
  area: Rect
  /** From the primitive's units to pixels. */
  units: Matrix
}

/** An attribute's lengths across and down. */
export function inPixels({ primitive, units }: Task, name: string): [number, number] {
  const [across = 0, down = across] = numbersOf(primitive, name)
  return [across * units.a, down * units.d]
}

export function spendPerPixel({ view }: Task, cost: number): void {
  view.target.budget.spend(view.target.width * view.target.height * cost)
}

/** Premultiplied. */
export const readInput = ({ view: { target }, inputs }: Task, index: number): Uint8Array =>
  inputs[index]!.image.readPixels(0, 0, infoOf(target.engine.kit, target, 'Premul')) as Uint8Array

export function drawPixels({ view: { target } }: Task, pixels: Uint8Array | Uint8ClampedArray): void {
  const { canvas, engine, engine: { kit }, width } = target
  engine.scoped(keep => canvas.drawImage(keep(kit.MakeImage(infoOf(kit, target, 'Premul'), pixels, width * 4)!), 0, 0))
}
