import { getCurrentInstance, h, inject } from 'vue'
import type { FunctionalComponent, VNode } from 'vue'
import { SHAPE_TAG } from '../../core/bridge'
import { SceneNode } from '../../core/scene/node'
import type { NodeKind } from '../../core/scene/node'
import { warnOnce } from '../../core/warn'
import { SHAPES } from '../collected'
import { checkShapeProps } from '../development/shape-props'
import type { ShapeListeners } from '../listeners'
import type { ShapeEmits } from '../types'
import { ShapeElement } from './element'
import { arePlain, readProps } from './props'
import type { Given } from './props'

export type ShapeComponent<Props> = FunctionalComponent<Props & ShapeListeners, ShapeEmits>

/** By the tag of their elements. */
export const KINDS = new Map<string, NodeKind>()

/** For an element whose props may come and go. */
const TAKING_ALL_PROPS = {
  onVnodeBeforeUpdate({ el, props }: VNode): void {
    if (el instanceof ShapeElement) el.take(props!)
  },
}

/**
 * A component that renders one element of the scene. Where it can, the template's compiler writes that element in its
 * place: see build/host-elements.ts. `complete` adds props that take code of their own to find. `asHtml` is for a shape
 * that may stand in a card of HTML.
 */
export function defineShape<Props>(
  kind: NodeKind<Props>,
  { complete, asHtml }: { complete?: (given: Given) => Given, asHtml?: (given: Given, number: number) => Given } = {},
): ShapeComponent<Props> {
  const { name } = kind
  const tag = name.replace('Canvas', 'canvas-').toLowerCase()
  KINDS.set(tag, kind)
  // Its props are not declared, since Vue would resolve and check each of them, for thousands of shapes.
  const component: ShapeComponent<Props> = (_, { slots, attrs }) => {
    const collected = inject(SHAPES, undefined)
    if (!collected) {
      if (import.meta.dev || import.meta.server) {
        warnOnce(`<${name}> must be within the default slot of a <CanvasRenderer>.`)
      }
      return null
    }
    if (import.meta.server && collected.room-- <= 0) return null
    if (import.meta.dev) checkShapeProps(name, attrs)
    const given = { ...attrs, ...complete?.(attrs) }
    const children = kind.holds && slots.default?.()
    const key = getCurrentInstance()!.vnode.key ?? undefined
    if (!import.meta.server) return h(tag, Object.assign(given, TAKING_ALL_PROPS, { key }), children)
    collected.shapes.push(Object.assign(new SceneNode(kind), { props: arePlain(given) ? given : readProps(given) }))
    const n = collected.shapes.length - 1
    return h(SHAPE_TAG, { n, style: attrs.style, ...asHtml?.(attrs, n) }, children)
  }
  const asElement = !complete && { canvasTag: tag, canvasHooks: TAKING_ALL_PROPS }
  return Object.assign(component, { displayName: name, inheritAttrs: false }, asElement)
}
