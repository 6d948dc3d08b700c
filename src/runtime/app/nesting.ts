// A renderer or a sketch among shapes, or in a card, is itself a shape. The code for that comes with the shapes, so the
// two components are handed it.
import type { InjectionKey, Slot, VNode } from 'vue'
import type { Size } from '../core/geometry/units'
import type { InstructionList } from '../core/list/instructions'
import type { CanvasRendererProps } from './types'

export interface NestedFrame extends Pick<CanvasRendererProps, 'sizing'> {
  size: Size
}

export interface NestedRenderer extends NestedFrame {
  instructions: unknown
  shapes?: Slot
}

/** A sketch as a picture, or as the list that stands in for it. */
export type StillContent = Blob | InstructionList

export interface NestedSketch extends NestedFrame {
  name: string
  /** Its props. */
  json: string
  theme: string
  /** Only in the browser. */
  draw?: (size: Size & { pixelRatio: number }) => Promise<StillContent>
}

export interface Nesting {
  renderer: (nested: NestedRenderer) => VNode
  sketch: (nested: NestedSketch) => VNode
}

export const NESTING: InjectionKey<Nesting> = Symbol('nesting')
