import { defineComponent, h } from 'vue'
import type { PropType, Slot, VNode } from 'vue'
import { listFor } from '../../core/list/instructions'
import { nestedRenderer } from '../../core/scene/frame'
import { custom } from '../../core/shapes/custom'
import { still } from '../../core/shapes/nested'
import type { NestedProps } from '../../core/shapes/nested'
import { RENDERER_SCHEME, srcOfSketch } from '../../core/stills'
import type { NestedRenderer, NestedSketch } from '../collected'
import { defineShape } from '../scene/define'
import type { Given } from '../scene/props'
import { useStill } from './still'

type Sized = Pick<NestedSketch, 'size' | 'sizing'>

const OF_AN_ELEMENT = /^(?:class|id|data-.*)$/

/** What server/html reads of it, with what the card's stylesheets may match. */
function toAttributes(given: Given, number: number): Given {
  const { natural, src = RENDERER_SCHEME + number, sizing, fills } = given as Given & NestedProps
  const own = Object.entries(given).filter(([name]) => OF_AN_ELEMENT.test(name))
  return { ...Object.fromEntries(own), ...natural, src, sizing, fills: fills ? '' : undefined }
}

const options = import.meta.server ? { asHtml: toAttributes } : {}
const Frame = /* @__PURE__ */ defineShape(nestedRenderer, options)
const Still = /* @__PURE__ */ defineShape(still, options)
const List = /* @__PURE__ */ defineShape(custom)

/** In a box, it takes its size as it would from an element around it. */
function propsOf({ size, sizing }: Sized): NestedProps & Pick<Sized, 'sizing'> {
  const fluid = { width: '100%', height: sizing === 'fill' ? '100%' : undefined, minWidth: 0, minHeight: 0 }
  return { natural: size, sizing, ...sizing === 'fixed' ? size : fluid }
}

/** In a layer, so that what it clears or blends with is its own. */
function framed(frame: Sized, instructions: unknown, shapes?: Slot): VNode {
  const listed = h(List, { instructions: instructions as [] })
  return h(Frame, { ...propsOf(frame), isolate: true }, () => [listed, shapes?.()])
}

const picture = (sketch: NestedSketch, src?: string): VNode =>
  h(Still, { ...propsOf(sketch), src, fills: sketch.sizing === 'fill' })

function namedForServer(sketch: NestedSketch): VNode {
  const { name, json, size, sizing } = sketch
  return picture(sketch, srcOfSketch({ drawing: name, props: JSON.parse(json), ...sizing === 'fill' ? {} : size }))
}

const DrawnInBrowser = /* @__PURE__ */ defineComponent({
  props: { sketch: { type: Object as PropType<NestedSketch>, required: true } },
  setup(props) {
    const shown = useStill(() => props.sketch)
    return () => typeof shown.value === 'object'
      ? framed(props.sketch, shown.value)
      : picture(props.sketch, shown.value)
  },
})

/** A renderer or a sketch among shapes, or in a card, is itself a shape. */
export function toShape(drawing: NestedRenderer | NestedSketch): VNode {
  if ('name' in drawing) return import.meta.server ? namedForServer(drawing) : h(DrawnInBrowser, { sketch: drawing })
  const { props: { sizing, drawInstructions }, size, slots } = drawing
  return framed({ size, sizing }, listFor(drawInstructions, size), slots.default)
}
