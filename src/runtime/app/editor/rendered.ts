import type { VNode } from 'vue'

/**
 * Shows what a render function made. The module's components use it in place of `defineModel`, `v-bind`, `v-for` and
 * `<slot>`, whose helpers Vue would add to the script of every page of a site.
 */
export const Rendered = ({ vnode }: { vnode: VNode }): VNode => vnode
Rendered.props = ['vnode']
