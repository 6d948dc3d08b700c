import { getCurrentInstance, h, inject } from 'vue'
import type { FunctionalComponent } from 'vue'
import { warnOnce } from '../../core/warn'
import type { Describe } from '../shapes/describe'
import { SHAPE_EVENTS } from '../shapes/props'
import type { PropsByShape, ShapeEmits, ShapeName } from '../shapes/props'
import { renderShape } from '../shapes/render'
import { SHAPE_TAG, SHAPES } from '../shapes/tree'
import type { ShapeKind } from '../shapes/tree'

export type ShapeComponent<Name extends ShapeName> = FunctionalComponent<PropsByShape[Name], ShapeEmits>

export function defineShape<Name extends ShapeName>(
  name: Name,
  describe: Describe<PropsByShape[Name]>,
  traits?: Partial<ShapeKind>,
): ShapeComponent<Name> {
  const kind: ShapeKind = { name, describe, ...traits }
  const component: ShapeComponent<Name> = (_, { slots, attrs }) => {
    const collected = inject(SHAPES, undefined)
    if (!collected) {
      if (import.meta.dev) warnOnce(`<${name}> must be within the default slot of a <CanvasRenderer>.`)
      return null
    }
    if (import.meta.server && collected.room-- <= 0) return null
    const shape = renderShape(kind, getCurrentInstance()!)
    const children = kind.hasSlot ? slots.default?.() : undefined
    if (!import.meta.server) return h(SHAPE_TAG, { shape }, children)
    collected.shapes.push(shape)
    return h(SHAPE_TAG, { n: collected.shapes.length - 1, style: attrs.style }, children)
  }
  // Declared, so that a new inline listener alone is no reason to render again.
  const emits = [...SHAPE_EVENTS, 'update:x', 'update:y']
  return Object.assign(component, { displayName: name, inheritAttrs: false, emits })
}
