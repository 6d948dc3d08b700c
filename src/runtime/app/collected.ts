import type { Component, InjectionKey, Slots } from 'vue'
import type { Size } from '../core/geometry/units'
import type { InstructionList } from '../core/list/instructions'
import type { SceneNode } from '../core/scene/node'
import type { Resource } from './paint/resource'
import type { CanvasRendererProps } from './types'

/** A sketch as a picture, or as the list that stands in for it. */
export type StillContent = Blob | InstructionList

export interface NestedRenderer {
  props: CanvasRendererProps
  size: Size
  slots: Slots
}

export interface NestedSketch extends Pick<CanvasRendererProps, 'sizing'> {
  name: string
  /** Its props. */
  json: string
  theme: string
  size: Size
  /** Only in the browser. */
  draw?: (size: Size & { pixelRatio: number }) => Promise<StillContent>
}

/** What a renderer, or a card, shares with the components within it. */
export interface Collected {
  /** Those that the server has rendered. */
  shapes: SceneNode[]
  /** For how many more there is room. Below 0, how many were left out. */
  room: number
  /** What a renderer or a sketch is in such a place: a shape. Its code is handed over, since few pages need it. */
  Nested: Component<{ drawing: NestedRenderer | NestedSketch }>
  /** In the browser, one for each sketch: given the canvas's pixels per unit, it says what a paint must wait for. */
  stills?: Set<(ratio: number) => Resource[]>
}

/** Present within a renderer or a card. */
export const SHAPES: InjectionKey<Collected> = Symbol('shapes')
