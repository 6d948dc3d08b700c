import { h } from 'vue'
import type { Slots, VNode, VNodeArrayChildren } from 'vue'
import type { Size } from '../../core/geometry/units'
import { statusOf } from '../status'
import type { CanvasExportOptions } from '../types'

export function toLength(value?: number | string): number {
  const length = Number(value)
  return Number.isFinite(length) ? Math.max(0, length) : 0
}

export const toExportOptions = (type?: string | CanvasExportOptions, quality?: number): CanvasExportOptions =>
  typeof type === 'object' ? { ...type } : { type, quality }

/** Gives the box around it a size and a shape by attributes. A Content Security Policy may forbid a style attribute. */
export function Sizer({ size: { width, height } }: { size: Size }): VNode {
  const viewBox = width && height ? `0 0 ${width} ${height}` : undefined
  return h('svg', { 'class': 'nuxt-canvas-sizer', 'aria-hidden': true, width, height, viewBox })
}
Sizer.props = ['size']

// Not <slot>, whose helper Vue would add to the script of every page, with a canvas or without.
export const Overlay = ({ content }: { content: VNodeArrayChildren }): VNode =>
  h('span', { class: 'nuxt-canvas-layer nuxt-canvas-overlay' }, content)
Overlay.props = ['content']

/** What the slots above a canvas show. `extra` is for the `overlay` slot. */
export function overlayContent(slots: Slots, errors: Error[] | undefined, extra?: object): VNodeArrayChildren {
  const status = statusOf(errors)
  return [
    errors?.[0] && slots.error?.({ error: errors[0] }),
    errors ? undefined : slots.pending?.(),
    slots.overlay?.({ status, ...extra }),
  ]
}
