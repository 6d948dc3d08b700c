import type { ComponentInternalInstance } from 'vue'
import { IDENTITY } from '../../core/geometry/matrix'
import type { Matrix } from '../../core/geometry/matrix'
import type { Bounds, Point } from '../../core/geometry/units'
import { createHitTester } from '../../core/hit/tester'
import type { HitTester } from '../../core/hit/tester'
import type { ShapeId } from '../../core/list/instructions'
import type { Step } from '../../core/list/steps'
import { transformByAll } from '../../core/list/transform'
import type { Context } from '../../core/surface/surface'
import type { Painted } from '../paint/painter'
import type { SceneNode } from '../shapes/node'
import { refinements } from '../shapes/refine'
import { allShapesIn } from '../shapes/scene'
import type { Scene } from '../shapes/scene'
import type { Shape } from '../shapes/tree'
import { followPathBox } from './path-box'

/** An instruction's id, or a shape's component instance. */
export type Target = ShapeId | ComponentInternalInstance

export const nodeOf = (target: Target): SceneNode | undefined =>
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

let scratch: Context | undefined

export function useScratch(): Context {
  if (!scratch) {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 })
    scratch = canvas.getContext('2d') as unknown as Context
  }
  return scratch
}

const isHeard = (link: Target): boolean => idOf(link) != null || !!shapeOf(link)?.listens

/** The transform that the groups around a node put on it. */
export function matrixAround(node?: SceneNode | null): Matrix {
  const parent = node?.parent
  return parent ? transformByAll(matrixAround(parent), (parent.drawn ?? parent.shape)?.before ?? []) : IDENTITY
}

/** Answers questions about one paint. Costs nothing until the first. */
export class Targets {
  readonly painted: Painted
  readonly scene?: Scene
  #whole?: HitTester

  constructor(painted: Painted, scene?: Scene) {
    this.painted = painted
    this.scene = scene
  }

  /** Shapes that nobody could hear from are passed over, so a caption does not hide the button under it. */
  chainAt(point: Point, counts = isHeard, except?: Target): Target[] {
    const topmost = this.#testerOf(this.scene?.retained?.stepsAt(point)).targetAt(point.x, point.y, (target) => {
      const chain = chainOf(target as Target)
      return chain.some(counts) && !chain.includes(except!)
    })
    return chainOf(topmost as Target | undefined)
  }

  boundsOf(target: Target): Bounds {
    const node = nodeOf(target)
    const within = node ? allShapesIn(node).map(({ shape }) => shape!.owner) : []
    const bounds = this.#testerOf(this.scene?.retained?.stepsOf(node)).boundsOf([target, ...within])
    return bounds ?? { x: 0, y: 0, width: 0, height: 0 }
  }

  /** A retained scene hands out just the steps that matter to a question. */
  #testerOf(few?: Step[]): HitTester {
    const { steps, surface } = this.painted
    const tester = (few ? undefined : this.#whole) ?? createHitTester(
      few ?? steps,
      { ...surface, ctx: useScratch() },
      refinements[0]?.value?.exactFollower ?? { path: followPathBox },
    )
    if (!few) this.#whole = tester
    return tester
  }
}
