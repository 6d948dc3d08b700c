import { unproject } from '../../core/geometry/matrix'
import type { Bounds, Point } from '../../core/geometry/units'
import { createHitTester } from '../../core/hit/tester'
import type { HitTester } from '../../core/hit/tester'
import type { ShapeId } from '../../core/list/instructions'
import type { Step } from '../../core/list/steps'
import { stepsOf } from '../../core/scene/flatten'
import type { SceneNode } from '../../core/scene/node'
import type { Scene } from '../../core/scene/scene'
import { isShown, matrixAround, shapesAround } from '../../core/scene/tree'
import { isOn, listens } from '../../core/shapes/props'
import type { Surface } from '../../core/surface/surface'
import { useScratch } from '../paint/surfaces'
import type { ShapeElement } from '../scene/element'

/** An instruction's id, or a shape. */
export type Target = ShapeId | ShapeElement

export const shapesOf = (chain: Target[]): ShapeElement[] => chain.filter(link => typeof link === 'object')

export const idOf = (target: Target): ShapeId | undefined => typeof target === 'object' ? target.props.id : target

/** A target, then the groups around it from the inside out. */
export function chainOf(target?: ShapeId | SceneNode): Target[] {
  if (target === undefined) return []
  return typeof target === 'object' ? [target, ...shapesAround(target)] as ShapeElement[] : [target]
}

/** The innermost link that has an id: the one that the renderer's own events are about. */
export const namedIn = (chain: Target[]): Target | undefined => chain.find(target => idOf(target) != null)

export const draggableIn = (chain: Target[]): ShapeElement | undefined =>
  shapesOf(chain).find(shape => isOn(shape.props.draggable))

export const viewportIn = (chain: Target[]): ShapeElement | undefined =>
  shapesOf(chain).find(shape => shape.kind!.name === 'CanvasViewport')

/** A point of the drawing, in the units in which a target has its `x, y`. */
export const inUnitsAround = (target: Target, point: Point): Point =>
  typeof target === 'object' ? unproject(matrixAround(target), point) : point

const isHeard = (link: Target): boolean => typeof link !== 'object' || link.props.id != null || listens(link.props)

/** Answers questions about one paint. Costs nothing until the first. */
export class Targets {
  readonly surface: Surface
  readonly scene?: Scene
  readonly #listed: readonly Step[]
  #listTester?: HitTester

  constructor(surface: Surface, listed: readonly Step[], scene?: Scene) {
    this.surface = surface
    this.#listed = listed
    this.scene = scene
  }

  /** Shapes that nobody could hear from are passed over, so a caption does not hide the button under it. */
  chainAt({ x, y }: Point, counts = isHeard, except?: Target): Target[] {
    const accepts = (target: unknown): boolean => {
      const chain = chainOf(target as Target)
      return chain.some(counts) && !chain.includes(except!)
    }
    const near = this.scene?.stepsIn({ left: x, top: y, right: x, bottom: y })
    const topmost = (near && this.#testerOf(near).targetAt(x, y, accepts)) ?? this.#ofList.targetAt(x, y, accepts)
    return chainOf(topmost as Target | undefined)
  }

  boundsOf(target: Target): Bounds {
    const none = { x: 0, y: 0, width: 0, height: 0 }
    if (typeof target !== 'object') return this.#ofList.boundsOf(target) ?? none
    return (isShown(target) ? this.#testerOf(stepsOf(target, 'drawing')).boundsOfAll() : undefined) ?? none
  }

  get #ofList(): HitTester {
    this.#listTester ??= this.#testerOf(this.#listed)
    return this.#listTester
  }

  #testerOf(steps: readonly Step[]): HitTester {
    return createHitTester(steps, { ...this.surface, ctx: useScratch() })
  }
}
