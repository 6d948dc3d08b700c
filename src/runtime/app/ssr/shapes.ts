import { h } from 'vue'
import type { ComponentInternalInstance, Slot } from 'vue'
import { renderToString } from 'vue/server-renderer'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { addShape, createRoot, isolate, SHAPE_TAG } from '../shapes/tree'
import type { Shape } from '../shapes/tree'

/** An opening tag, whose number is captured, or a closing one. */
const TAG = new RegExp(`<${SHAPE_TAG} n="(\\d+)"[^>]*>|</${SHAPE_TAG}>`, 'g')

/**
 * Components compiled for the server can only write HTML, so each shape writes a numbered tag. The HTML is thrown
 * away, but has them in template order, however late an async one ran.
 */
export async function withShapes(
  listed: Step[],
  slot: Slot,
  owner: ComponentInternalInstance,
  onError?: OnError,
): Promise<Step[]> {
  const shapes: Shape[] = []
  const html = await renderToString(h(createRoot(owner, slot, shapes)))
  const steps = isolate(listed)
  // Holds nothing for a shape that v-show hides, or that lies within one.
  const open: ({ shape: Shape, opacity: number } | undefined)[] = []
  for (const [tag, number] of html.matchAll(TAG)) {
    const isClosing = number === undefined
    if (isClosing) {
      steps.push(...open.pop()?.shape.after ?? [])
    }
    else if (open.includes(undefined) || /display: ?none/.test(tag)) {
      open.push(undefined)
    }
    else {
      const shape = shapes[Number(number)]!
      open.push({ shape, opacity: addShape(steps, shape, open.at(-1)?.opacity ?? 1) })
      if (onError) shape.errors?.forEach(onError)
    }
  }
  return steps
}
