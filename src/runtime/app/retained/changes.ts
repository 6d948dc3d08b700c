import { sameSteps } from '../../core/list/steps'
import { shapesIn } from '../shapes/node'
import type { SceneNode } from '../shapes/node'

/** The shapes whose look a node has a part in: the outermost that lays it out, else itself or those within it. */
export function shapesBehind(node: SceneNode): SceneNode[] {
  let outermost: SceneNode | undefined
  for (let above = node.parent; above; above = above.parent) {
    if (above.shape?.kind.arrange) outermost = above
  }
  if (outermost) return [outermost]
  return node.shape ? [node] : shapesIn(node)
}

/** A group renders again whenever its slot does, which is no change to its own look. */
export function looksTheSame({ shape, drawn }: SceneNode): boolean {
  return !!drawn && drawn.props.opacity === shape!.props.opacity && sameSteps(drawn.before, shape!.before)
}

export function isWithin(node: SceneNode, root: SceneNode): boolean {
  while (node.parent) node = node.parent
  return node === root
}

export function isShown(node: SceneNode | null): boolean {
  while (node && node.display !== 'none') node = node.parent
  return !node
}

export function forEachShape(node: SceneNode, visit: (node: SceneNode) => void): void {
  if (node.drawn) visit(node)
  for (let child = node.first; child; child = child.next) forEachShape(child, visit)
}
