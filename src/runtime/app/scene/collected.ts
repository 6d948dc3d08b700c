import type { InjectionKey } from 'vue'
import type { SceneNode } from '../../core/scene/node'
import type { Resource } from '../paint/resource'

/** What the components within one renderer tell it of. */
export interface Collected {
  /** Those that the server has rendered. */
  shapes: SceneNode[]
  /** For how many more there is room. Below 0, how many were left out. */
  room: number
  /** In the browser, one for each sketch: given the canvas's pixels per unit, it says what a paint must wait for. */
  stills?: Set<(ratio: number) => Resource[]>
}

/** Present within a renderer. */
export const SHAPES: InjectionKey<Collected> = Symbol('shapes')
