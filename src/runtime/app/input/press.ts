import type { ComponentInternalInstance } from 'vue'
import { shapeOf } from './targets'
import type { Target } from './targets'

/** CSS pixels that a press may wander and still be a click. A finger slips, and so does a pen. */
const SLOP: Record<string, number> = { mouse: 3, pen: 8, touch: 12 }

export const hasLeftSlop = (press: PointerEvent, { clientX, clientY }: MouseEvent): boolean =>
  Math.hypot(clientX - press.clientX, clientY - press.clientY) > (SLOP[press.pointerType] ?? 3)

export const draggableIn = (chain: Target[]): ComponentInternalInstance | undefined =>
  chain.find(link => shapeOf(link)?.move) as ComponentInternalInstance | undefined
