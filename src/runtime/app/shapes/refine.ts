import { loadResource } from '../paint/resource'
import type { Resource } from '../paint/resource'
import type { SceneNode } from './node'
import type { ShapeKind } from './tree'

type Refinements = typeof import('../refinements/all')

/** The code for spans, curves and the like, once a shape has needed it. A paint waits for it. */
export const refinements: Resource<Refinements>[] = []

/** For the server, which cannot wait. */
export function provideRefinements(value: Refinements): void {
  refinements[0] = { value, done: true, settled: Promise.resolve() }
}

/** Nothing until they are in. */
export function loadRefinements(): Refinements | undefined {
  refinements[0] ??= loadResource(import('../refinements/all'), 'The code for spans and curves')
  return refinements[0].value
}

/** An `arrange` for a kind that few shapes need arranged. */
export function refined<Props>(
  name: Exclude<keyof Refinements, 'exactFollower'>,
  isNeeded: (props: Props, node: SceneNode) => unknown,
): ShapeKind['arrange'] {
  return (node, surroundings) => {
    if (!isNeeded(node.shape!.props as Props, node)) return true
    return loadRefinements()?.[name](node, surroundings) ?? false
  }
}
