import { DomHandler, hasChildren, isTag, isText } from 'domhandler'
import type { AnyNode, Element } from 'domhandler'
import { Parser } from 'htmlparser2'
import type { PageAttributes } from '../../core/bridge'
import { enforce } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import { refuse } from '../order/refusal'

/** Of elements within elements. Styling and layout go one call deeper for each. */
export const MAX_DEPTH = 128
/** `<html>`, `<body>` and the card's box. */
const AROUND = 3
const MAX_LABEL_LENGTH = 60

export interface Page {
  root: Element
  /** The text of its `<style>` elements. */
  css: string[]
}

/** Builds the tree, and stops as soon as it is too large. */
class Builder extends DomHandler {
  readonly styles: Element[] = []
  readonly #limits: CanvasLimits
  #count = -AROUND

  constructor(limits: CanvasLimits) {
    super()
    this.#limits = limits
  }

  override onopentag(name: string, attributes: Record<string, string>): void {
    super.onopentag(name, attributes)
    enforce(this.#limits, 'maxCardItems', ++this.#count, 'The number of the card\'s elements')
    if (this.tagStack.length - 1 - AROUND > MAX_DEPTH) {
      refuse(413, `The card's elements are nested more than the limit of ${MAX_DEPTH} deep`)
    }
    if (name === 'style') this.styles.push(this.tagStack.at(-1) as Element)
  }
}

export function textOf(node: AnyNode): string {
  if (isText(node)) return node.data
  return hasChildren(node) ? node.children.map(textOf).join('') : ''
}

/** A page with nothing on it but a box around the card's HTML. Nothing in that can close the box. */
export function parsePage(html: string, { html: ofRoot, body }: PageAttributes, limits: CanvasLimits): Page {
  const builder = new Builder(limits)
  builder.onopentag('html', { ...ofRoot })
  builder.onopentag('body', { ...body })
  builder.onopentag('canvas-card', {})
  new Parser(builder).end(html)
  return { root: builder.dom.find(isTag)!, css: builder.styles.map(textOf) }
}

/** An element, as its author would know it. */
export function labelOf({ name, attribs }: Element): string {
  const attribute = ['id', 'class'].find(key => attribs[key])
  const value = attribs[attribute ?? ''] ?? ''
  const shown = value.length > MAX_LABEL_LENGTH ? `${value.slice(0, MAX_LABEL_LENGTH)}...` : value
  return `<${name.slice(0, MAX_LABEL_LENGTH)}${attribute ? ` ${attribute}="${shown}"` : ''}>`
}
