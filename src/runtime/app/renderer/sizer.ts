import { h } from 'vue'
import type { VNode } from 'vue'
import type { Size } from '../../core/geometry/units'

/** Gives the box around it a size and a shape by attributes. A Content Security Policy may forbid a style attribute. */
export function Sizer({ size: { width, height } }: { size: Size }): VNode {
  const viewBox = width && height ? `0 0 ${width} ${height}` : undefined
  return h('svg', { 'class': 'nuxt-canvas-sizer', 'aria-hidden': true, width, height, viewBox })
}
Sizer.props = ['size']
