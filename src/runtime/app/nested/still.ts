import { getCurrentInstance, inject, onScopeDispose, shallowRef, watch } from 'vue'
import type { ShallowRef } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { InstructionList } from '../../core/list/instructions'
import type { SceneNode } from '../../core/scene/node'
import { isShown, matrixAround } from '../../core/scene/tree'
import { contentBoxOf } from '../../core/shapes/nested'
import type { NestedProps } from '../../core/shapes/nested'
import { SHAPES } from '../collected'
import type { NestedSketch } from '../collected'
import { loadResource } from '../paint/resource'
import type { Resource } from '../paint/resource'
import { capRatio } from '../paint/screen'

type Need = Size & { pixelRatio: number }

/** Milliseconds for which a zoom or a resize must have paused, before a sketch is drawn again. */
const PAUSE = 150

/** The size at which to mount a sketch, so that its picture has one pixel for each that it covers. */
function needOf(node: SceneNode, ratio: number): Need {
  const props = node.drawn as NestedProps
  const box = contentBoxOf(props)
  const { a, b } = matrixAround(node)
  const ownScale = typeof props.scale === 'object' ? props.scale.x : props.scale ?? 1
  const size = props.fills ? { width: Math.round(box.width), height: Math.round(box.height) } : props.natural
  const pixels = Math.round(ratio * Math.hypot(a, b) * Math.abs(Number(ownScale)) * box.width)
  return { ...size, pixelRatio: capRatio(pixels / size.width, size) }
}

/** The URL of a sketch's picture, or its list. A paint waits for the first, and shows the last until the next is in. */
export function useStill(sketch: () => NestedSketch): ShallowRef<string | InstructionList | undefined> {
  const instance = getCurrentInstance()!
  const { stills } = inject(SHAPES)!
  const shown = shallowRef<string | InstructionList>()
  let need: Need | undefined
  let wanted: string | undefined
  let drawing: Resource | undefined

  function show(next: typeof shown.value): void {
    if (typeof shown.value === 'string') URL.revokeObjectURL(shown.value)
    shown.value = next
  }

  async function draw(key: string): Promise<void> {
    if (shown.value) await new Promise(resolve => setTimeout(resolve, PAUSE))
    const content = key === wanted && await sketch().draw!(need!)
    if (content && key === wanted) show(content instanceof Blob ? URL.createObjectURL(content) : content)
  }

  function refresh(): void {
    const { name, json, theme } = sketch()
    const key = JSON.stringify([name, json, theme, need])
    if (!need?.pixelRatio || key === wanted) return
    wanted = key
    const attempt = loadResource(draw(key), `The sketch "${name}"`)
    attempt.settled.then(() => attempt.retry?.then(() => {
      if (key === wanted) wanted = undefined
    }))
    drawing = attempt
  }

  function beforePaint(ratio: number): Resource[] {
    const node = instance.subTree.el as SceneNode | null
    // A list is sharp at any size.
    if (node?.drawn && isShown(node) && typeof shown.value !== 'object') need = needOf(node, ratio)
    refresh()
    return drawing && (!shown.value || drawing.error) ? [drawing] : []
  }

  stills!.add(beforePaint)
  watch(sketch, refresh)
  onScopeDispose(() => {
    stills!.delete(beforePaint)
    wanted = undefined
    show(undefined)
  })
  return shown
}
