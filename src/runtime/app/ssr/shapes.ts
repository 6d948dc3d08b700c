import { h } from 'vue'
import type { Component, ComponentInternalInstance, Slot } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { bridge, withServerFonts } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import * as refinements from '../refinements/all'
import { insert, SceneNode, shapesIn } from '../shapes/node'
import { provideRefinements } from '../shapes/refine'
import { addNode, arrange, createRoot, isolate, SHAPE_TAG } from '../shapes/tree'
import type { Shape } from '../shapes/tree'

/** A shape's opening tag with its number, its closing tag, any other tag or comment, or text. */
const TOKEN = new RegExp(`<${SHAPE_TAG} n="(\\d+)"[^>]*>|(</${SHAPE_TAG}>)|<[^>]*>|([^<]+)`, 'g')
const ESCAPES: Record<string, string> = { '&quot;': '"', '&amp;': '&', '&#39;': '\'', '&lt;': '<', '&gt;': '>' }

/**
 * Components compiled for the server can only write HTML, so each shape writes a numbered tag. The HTML is thrown
 * away, but has them in template order, however late an async one ran.
 */
export async function renderTree(rootFor: (shapes: Shape[]) => Component): Promise<SceneNode> {
  const shapes: Shape[] = []
  const html = await renderToString(h(rootFor(shapes)))
  const root = new SceneNode()
  let parent = root
  for (const [tag, number, closing, text] of html.matchAll(TOKEN)) {
    if (closing) parent = parent.parent ?? root
    if (!number && !text) continue
    const node = new SceneNode()
    insert(node, parent)
    if (text) {
      node.text = text.replace(/&\w+;|&#39;/g, escape => ESCAPES[escape] ?? escape)
      continue
    }
    node.shape = shapes[Number(number)]
    node.display = /display: ?none/.test(tag) ? 'none' : ''
    parent = node
  }
  return root
}

/** Lays a tree out, and again once the sizes of the images that it asked for are known. */
export async function stepsOfTree(root: SceneNode, size: Size, onError?: OnError): Promise<Step[]> {
  provideRefinements(refinements)
  const nodes = shapesIn(root)
  let sizes = new Map<string, Size>()
  const missing = new Set<string>()
  function imageSize(src: string): Size | undefined {
    if (typeof src === 'string' && !sizes.has(src)) missing.add(src)
    return sizes.get(src)
  }

  const arrangeAll = (): void => nodes.forEach(node => arrange(node, { ...size, imageSize }))
  await withServerFonts(arrangeAll)
  if (missing.size && bridge.__nuxtCanvasServer) {
    sizes = await bridge.__nuxtCanvasServer.imageSizes([...missing])
    await withServerFonts(arrangeAll)
  }
  const steps: Step[] = []
  for (const node of nodes) addNode(steps, node, 1, onError)
  return steps
}

export async function withShapes(
  listed: Step[],
  slot: Slot,
  owner: ComponentInternalInstance,
  size: Size,
  onError?: OnError,
): Promise<Step[]> {
  const root = await renderTree(shapes => createRoot(owner, slot, shapes))
  return [...isolate(listed), ...await stepsOfTree(root, size, onError)]
}
