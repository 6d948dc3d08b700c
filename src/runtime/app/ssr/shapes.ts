import { h } from 'vue'
import type { Component } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { SHAPE_TAG } from '../../core/bridge'
import { SceneNode } from '../../core/scene/node'
import { insert } from '../../core/scene/tree'
import type { Collected } from '../collected'
import { toShape } from '../nested/nested'

export interface RenderedTree {
  root: SceneNode
  /** By the numbers in their tags. */
  shapes: SceneNode[]
  /** What is within the root. */
  html: string
  /** If there are shapes: those, and the root, that have HTML with something to show directly within them. */
  withHtml: Set<SceneNode>
  /** With those past the limit, which were left out. */
  shapeCount: number
  /** Whether a component in it has awaited something. */
  hasAwaited: boolean
}

/** A shape's opening tag with its number, its closing tag, any other tag or comment, or text. */
const TOKEN = new RegExp(`<${SHAPE_TAG} n="(\\d+)"[^>]*>|(</${SHAPE_TAG}>)|<[^>]*>|([^<]+)`, 'g')
const ESCAPES: Record<string, string> = { '&quot;': '"', '&amp;': '&', '&#39;': '\'', '&lt;': '<', '&gt;': '>' }
const HTML_IMAGE = /^<(?:img|svg)\b/

export const STRAY_HTML = 'HTML among shapes is not drawn. Write text as <CanvasText> and an image as <CanvasImage>. '
  + 'On a page, HTML goes in the overlay slot; in a card, put the shapes in a <CanvasRenderer> within the HTML'

const Nested: Collected['Nested'] = { props: ['drawing'], setup: props => () => toShape(props.drawing) }

/** Puts shapes into a tree in the order of their tags. Returns the nodes that HTML with something to show is in. */
function buildTree(html: string, shapes: SceneNode[], root: SceneNode): Set<SceneNode> {
  const withHtml = new Set<SceneNode>()
  let parent = root
  for (const [tag, number, closing, text] of html.matchAll(TOKEN)) {
    if (closing) parent = parent.parent ?? root
    if (parent.kind?.holds !== 'text' && (text?.trim() || HTML_IMAGE.test(tag))) withHtml.add(parent)
    if (!number && !text) continue
    const node = shapes[Number(number)] ?? new SceneNode()
    insert(node, parent)
    if (text) {
      node.text = text.replace(/&\w+;|&#39;/g, escape => ESCAPES[escape] ?? escape)
      continue
    }
    node.isHidden = /display: ?none/.test(tag)
    parent = node
  }
  return withHtml
}

/**
 * Components compiled for the server can only write HTML, so each shape writes a numbered tag. The HTML has them in
 * template order, however late an async one ran.
 */
export async function renderTree(rootFor: (into: Collected) => Component, room = Infinity): Promise<RenderedTree> {
  const collected: Collected = { shapes: [], room, Nested }
  const { shapes } = collected
  const rendering = renderToString(h(rootFor(collected)))
  // A tree that awaits nothing takes as many turns as an empty one, and has started before it.
  const hasAwaited = await Promise.race([rendering.then(() => false), renderToString(h('i')).then(() => true)])
  const whole = await rendering
  const html = whole.slice(whole.indexOf('>') + 1, whole.lastIndexOf('<'))
  const root = new SceneNode()
  const withHtml = shapes.length ? buildTree(html, shapes, root) : new Set<SceneNode>()
  return { root, shapes, html, withHtml, hasAwaited, shapeCount: shapes.length + Math.max(0, -collected.room) }
}
