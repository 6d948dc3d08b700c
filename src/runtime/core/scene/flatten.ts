import { clamp } from '../geometry/units'
import { compile } from '../list/compile'
import type { Step } from '../list/steps'
import { isIsolated } from '../shapes/compile'
import type { SceneNode } from './node'
import { shapesAround, shapesIn } from './tree'

/** The children of a node that are wanted, each with the choice among its own. */
export type Choose = (parent: SceneNode, visit: (child: SceneNode, within: Choose) => void) => void

const PLACING = new Set<Step['type']>(['translate', 'rotate', 'scale', 'beginPath', 'roundRect', 'clip'])

const all: Choose = (parent, visit) => shapesIn(parent).forEach(child => visit(child, all))

const alphaOf = (value: number): Step[] => compile([{ type: 'globalAlpha', value }])

/** Turns a tree into steps. */
class Flattening {
  readonly steps: Step[]
  readonly onTop: SceneNode[] = []

  constructor(steps: Step[]) {
    this.steps = steps
  }

  /** Opacity multiplies down the tree, as far as a layer. */
  add(node: SceneNode, choose: Choose, inherited: number): void {
    const { steps } = this
    const { before, after } = node.steps
    const { opacity: own } = node.drawn!
    const opacity = own == null ? inherited : inherited * clamp(Number(own), 0, 1)
    for (let index = 0; index < before.length; index++) {
      const step = before[index]!
      if (step.type === 'globalAlpha') steps.push(...alphaOf(opacity * step.values.value))
      else steps.push(step)
      // A shape with an opacity starts with a save.
      if (index === 0 && opacity !== inherited) steps.push(...alphaOf(opacity))
    }
    if (node.kind!.holds === 'shapes') this.addWithin(node, choose, isIsolated(node.kind!, node.drawn!) ? 1 : opacity)
    for (const step of after) steps.push(step)
  }

  addWithin(parent: SceneNode, choose: Choose, opacity: number): void {
    choose(parent, (node, within) => {
      if (!node.kind) this.addWithin(node, within, opacity)
      else if (node.kind.isOnTop) this.onTop.push(node)
      else if (node.drawn) this.add(node, within, opacity)
    })
  }

  /** Under the transforms and the clips of the groups around it, and nothing else of theirs. */
  addInPlace(node: SceneNode): void {
    if (!node.drawn) return
    this.steps.push(...compile([{ type: 'save' }]))
    for (const above of shapesAround(node).reverse()) {
      this.steps.push(...above.steps.before.filter(({ type }) => PLACING.has(type)))
    }
    this.add(node, all, 1)
    this.steps.push(...compile([{ type: 'restore' }]))
  }
}

/** Adds the steps of the shapes within a node. */
export function flatten(steps: Step[], root: SceneNode, choose = all): Step[] {
  const flattening = new Flattening(steps)
  flattening.addWithin(root, choose, 1)
  for (const node of flattening.onTop) flattening.addInPlace(node)
  return steps
}

/** Leaves out handles, and goes past a viewport's backdrop and its view to what it shows. */
export const content: Choose = (parent, visit) => {
  const shapes = parent.kind?.name === 'CanvasViewport' ? shapesIn(shapesIn(parent).at(-1)!) : shapesIn(parent)
  for (const shape of shapes) {
    if (!shape.kind!.isOnTop) visit(shape, content)
  }
}

/** The steps of one shape and all within it: in the drawing's units, or in its parent's. */
export function stepsOf(node: SceneNode, units: 'drawing' | 'parent'): Step[] {
  const flattening = new Flattening([])
  if (units === 'drawing') flattening.addInPlace(node)
  else flattening.add(node, all, 1)
  return flattening.steps
}
