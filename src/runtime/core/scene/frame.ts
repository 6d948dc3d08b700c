import { frame } from '../shapes/nested'
import type { NestedProps } from '../shapes/nested'
import { arrange } from './arrange'
import type { NodeKind } from './node'
import { shapesIn } from './tree'

/** A renderer within a drawing. To its own shapes, it is the whole of one. */
export const nestedRenderer: NodeKind<NestedProps> = {
  ...frame,
  arrange(node, surroundings) {
    const { width, height } = surroundings
    node.drawn = node.props
    Object.assign(surroundings, (node.props as NestedProps).natural)
    for (const child of shapesIn(node)) arrange(child, surroundings)
    Object.assign(surroundings, { width, height })
  },
}
