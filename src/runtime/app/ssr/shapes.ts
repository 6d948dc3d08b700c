import { h } from 'vue'
import type { Component } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { SceneNode } from '../../core/scene/node'
import { insert } from '../../core/scene/tree'
import { SHAPE_TAG } from '../scene/root'
import type { Collected } from '../scene/root'

export interface RenderedTree {
  root: SceneNode
  /** What is within the root, if it has no shapes. */
  html?: string
  /** With those past the limit, which were left out. */
  shapeCount: number
  /** Whether a component in it has awaited something. */
  hasAwaited: boolean
}

/** A shape's opening tag with its number, its closing tag, any other tag or comment, or text. */
const TOKEN = new RegExp(`<${SHAPE_TAG} n="(\\d+)"[^>]*>|(</${SHAPE_TAG}>)|<[^>]*>|([^<]+)`, 'g')
const ESCAPES: Record<string, string> = { '&quot;': '"', '&amp;': '&', '&#39;': '\'', '&lt;': '<', '&gt;': '>' }

/**
 * Components compiled for the server can only write HTML, so each shape writes a numbered tag. The HTML is thrown
 * away, but has them in template order, however late an async one ran.
 */
export async function renderTree(rootFor: (into: Collected) => Component, room = Infinity): Promise<RenderedTree> {
  const collected: Collected = { shapes: [], room }
  const { shapes } = collected
  const rendering = renderToString(h(rootFor(collected)))
  // A tree that awaits nothing takes as many turns as an empty one, and has started before it.
  const hasAwaited = await Promise.race([rendering.then(() => false), renderToString(h('i')).then(() => true)])
  const html = await rendering
  const root = new SceneNode()
  const shapeCount = shapes.length + Math.max(0, -collected.room)
  if (!shapeCount)
    return { root, hasAwaited, shapeCount, html: html.slice(html.indexOf('>') + 1, html.lastIndexOf('<')) }
  let parent = root
  for (const [tag, number, closing, text] of html.matchAll(TOKEN)) {
    if (closing) parent = parent.parent ?? root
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
  return { root, hasAwaited, shapeCount }
}
