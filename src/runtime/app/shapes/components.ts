// What editors show for each of these is in build/components.ts.
import { getCurrentInstance, h, inject } from 'vue'
import type { FunctionalComponent } from 'vue'
import { warnOnce } from '../../core/warn'
import { circle, ellipse, group, image, line, path, rect, text } from './describe'
import type { Describe } from './describe'
import { POINTER_EVENTS } from './props'
import type { PropsByShape, ShapeEmits, ShapeName } from './props'
import { renderShape } from './render'
import { SHAPE_TAG, SHAPES } from './tree'

type ShapeComponent<Name extends ShapeName> = FunctionalComponent<PropsByShape[Name], ShapeEmits>

function defineShape<Name extends ShapeName>(name: Name, describe: Describe<PropsByShape[Name]>): ShapeComponent<Name> {
  const component: ShapeComponent<Name> = (_, { slots, attrs }) => {
    const collected = inject(SHAPES, undefined)
    if (!collected) {
      if (import.meta.dev) warnOnce(`<${name}> must be within the default slot of a <CanvasRenderer>.`)
      return null
    }
    const shape = renderShape(name, describe, getCurrentInstance()!)
    const children = name === 'CanvasGroup' ? slots.default?.() : undefined
    if (!import.meta.server) return h(SHAPE_TAG, { shape }, children)
    collected.push(shape)
    return h(SHAPE_TAG, { n: collected.length - 1, style: attrs.style }, children)
  }
  // Declared, so that a new inline listener alone is no reason to render again.
  const emits = [...POINTER_EVENTS, 'update:x', 'update:y']
  return Object.assign(component, { displayName: name, inheritAttrs: false, emits })
}

export const CanvasGroup = /* @__PURE__ */ defineShape('CanvasGroup', group)
export const CanvasRect = /* @__PURE__ */ defineShape('CanvasRect', rect)
export const CanvasCircle = /* @__PURE__ */ defineShape('CanvasCircle', circle)
export const CanvasEllipse = /* @__PURE__ */ defineShape('CanvasEllipse', ellipse)
export const CanvasLine = /* @__PURE__ */ defineShape('CanvasLine', line)
export const CanvasPath = /* @__PURE__ */ defineShape('CanvasPath', path)
export const CanvasText = /* @__PURE__ */ defineShape('CanvasText', text)
export const CanvasImage = /* @__PURE__ */ defineShape('CanvasImage', image)
