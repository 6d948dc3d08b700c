import type { AppContext } from 'vue'
import { SceneNode } from '../../core/scene/node'
import { insert, remove } from '../../core/scene/tree'

interface Held {
  el: SceneNode
  anchor: SceneNode
}

export const VAPOR = 'Shapes cannot be written in Vapor mode: move the <CanvasRenderer> and its shapes to components '
  + 'without "vapor"'

/** Vapor's components and slots can only make DOM. Among shapes, each is an empty node, of which `onMet` hears. */
export function withoutVapor(context: AppContext, onMet: () => void): AppContext {
  if (!('vapor' in context)) return context
  const move = ({ el }: Held, parent: SceneNode, before: SceneNode | null): void => insert(el, parent, before)
  function update({ el }: Held, next: Held): void {
    Object.assign(next, { el, anchor: el })
  }
  function mount(vnode: Held, parent: SceneNode, before: SceneNode | null): void {
    vnode.el = new SceneNode()
    vnode.anchor = vnode.el
    move(vnode, parent, before)
    onMet()
  }
  const vapor = {
    mount,
    update,
    move,
    activate: mount,
    deactivate: move,
    unmount: ({ el }: Held) => remove(el),
    slot: (old: Held | null, ...[vnode, ...place]: Parameters<typeof mount>) =>
      old ? update(old, vnode) : mount(vnode, ...place),
    setTransitionHooks() {},
  }
  return Object.assign(Object.create(context), { vapor })
}
