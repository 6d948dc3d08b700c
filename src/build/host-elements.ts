import type { Nuxt } from '@nuxt/schema'
import type { CompoundExpressionNode, ElementNode, NodeTransform, VNodeCall } from '@vue/compiler-core'

/** Of Vue's `NodeTypes`, `ElementTypes` and `PatchFlags`. */
const NODE = { root: 0, element: 1, compound: 8, vnodeCall: 13 } as const
const COMPONENT = 1
const FULL_PROPS = 16

/**
 * Writes `CanvasRect.canvasTag ?? CanvasRect` for the component, so a component of the app's own by that name stays
 * what it is. Its props stay compiled as a component's, with `v-model` and the event modifiers.
 */
function useElement(call: VNodeCall): void {
  const { tag, props, patchFlag = 0 } = call
  if (typeof tag !== 'string') return
  call.tag = `(${tag}.canvasTag ?? ${tag})`
  if (!props || !(patchFlag & FULL_PROPS)) return
  // Vue's generator writes any node here, though its types name only some.
  const children = ['{ ...', props, `, ...${tag}.canvasHooks }`] as CompoundExpressionNode['children']
  call.props = { type: NODE.compound, loc: call.loc, children }
}

/** Has shapes without a slot rendered as elements of the scene, which cost a fraction of a component. */
export function compileShapesToElements(nuxt: Nuxt, names: string[]): void {
  const tags = new Set(names.map(name => name.toLowerCase()))
  const found = new WeakMap<object, ElementNode[]>()
  const transform: NodeTransform = (node, { root, inSSR }) => {
    if (inSSR) return
    if (node.type === NODE.element && node.tagType === COMPONENT && !node.children.length) {
      if (tags.has(node.tag.replace('-', '').toLowerCase())) found.get(root)?.push(node)
    }
    if (node.type !== NODE.root) return
    found.set(root, [])
    // Last of all, when Vue's own transforms have made each element's call and added its key.
    return () => found.get(root)!.forEach(({ codegenNode }) => {
      if (codegenNode?.type === NODE.vnodeCall) useElement(codegenNode)
    })
  }
  // In development they stay components, which check their props and show in Vue's DevTools.
  if (nuxt.options.dev) return
  nuxt.options.vite.vue ??= {}
  const { vue } = nuxt.options.vite
  const given = vue.template?.compilerOptions
  const compilerOptions = { ...given, nodeTransforms: [...given?.nodeTransforms ?? [], transform] }
  vue.template = { ...vue.template, compilerOptions }
}
