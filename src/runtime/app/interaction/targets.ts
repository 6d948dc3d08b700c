import type { ComponentInternalInstance } from 'vue'
import type { Bounds, Point } from '../../core/geometry/units'
import { createHitTester } from '../../core/hit/tester'
import type { HitTester } from '../../core/hit/tester'
import type { ShapeId } from '../../core/list/instructions'
import type { Context } from '../../core/surface/surface'
import type { Painted } from '../paint/painter'
import type { SceneNode } from '../shapes/node'
import type { Shape } from '../shapes/tree'
import type { CanvasHit } from '../types'

/** An instruction's id, or a shape's component instance. */
export type Target = ShapeId | ComponentInternalInstance

const nodeOf = (target: Target): SceneNode | undefined =>
  typeof target === 'object' ? target.subTree?.el as SceneNode : undefined

export const shapeOf = (target: Target): Shape | undefined => nodeOf(target)?.shape

export const idOf = (target: Target): ShapeId | undefined =>
  typeof target === 'object' ? shapeOf(target)?.props.id : target

/** A target, then the groups around it from the inside out. */
export function chainOf(target?: Target): Target[] {
  if (target === undefined) return []
  const chain = [target]
  for (let node = nodeOf(target)?.parent; node; node = node.parent) {
    if (node.shape) chain.push(node.shape.owner)
  }
  return chain
}

/** The innermost link that has an id: the one that the renderer's own events are about. */
export const namedIn = (chain: Target[]): Target | undefined => chain.find(target => idOf(target) != null)

function shapesWithin(node: SceneNode, found: Target[] = []): Target[] {
  if (node.shape) found.push(node.shape.owner)
  for (let child = node.first; child; child = child.next) shapesWithin(child, found)
  return found
}

let scratch: Context | undefined

function useScratch(): Context {
  if (!scratch) {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 })
    scratch = canvas.getContext('2d') as unknown as Context
  }
  return scratch
}

/** Answers questions about one paint. Costs nothing until the first. */
export class Targets {
  readonly painted: Painted
  private tester?: HitTester

  constructor(painted: Painted) {
    this.painted = painted
  }

  private get geometry(): HitTester {
    const { steps, surface } = this.painted
    this.tester ??= createHitTester(steps, { ...surface, ctx: useScratch() })
    return this.tester
  }

  /** Shapes that nobody could hear from are passed over, so a caption does not hide the button under it. */
  chainAt({ x, y }: Point, needsId = false): Target[] {
    const counts = (target: Target): boolean => idOf(target) != null || (!needsId && !!shapeOf(target)?.listens)
    const topmost = this.geometry.targetAt(x, y, target => chainOf(target as Target).some(counts))
    return chainOf(topmost as Target | undefined)
  }

  boundsOf(target: Target): Bounds {
    const node = nodeOf(target)
    return this.geometry.boundsOf(node ? shapesWithin(node) : [target]) ?? { x: 0, y: 0, width: 0, height: 0 }
  }

  hit(target: Target, { x, y }: Point): CanvasHit {
    return { id: idOf(target), x, y, bounds: this.boundsOf(target) }
  }
}
