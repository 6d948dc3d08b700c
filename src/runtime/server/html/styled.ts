// From a page's elements to a tree of what shows, with its styles.
import { isTag, isText } from 'domhandler'
import type { Element } from 'domhandler'
import { SHAPE_TAG } from '../../core/bridge'
import { MAX_NOTES } from '../order/job'
import { quote } from '../order/refusal'
import { labelOf } from './document'
import { drawingOf } from './drawings'
import type { Box, Replaced } from './layout/box'
import type { Cascade, Shared, Tools } from './style/cascade'
import type { Style } from './style/properties'
import { ratioOfSvg, toSvgLayers } from './svg'

/** An image's URL, or an inline SVG. */
export type Replacement = { src: string } | Replaced

export interface Styled extends Pick<Box, 'onLines'> {
  name: string
  style: Style
  language: string
  children: (Styled | string)[]
  replacement?: Replacement
  /** Of a list's item. */
  number?: number
  marker?: Styled
  /** Of a block within inline elements: their styles, whose `text-decoration` reaches it. */
  spansAround?: Style[]
  /** Names something of the element that layout finds to be outside the subset. */
  note?: (what: string) => void
}

/** These are laid out as plain boxes. */
const PLAIN = new Set(['table', 'button', 'fieldset', 'details', 'ruby', 'math', 'marquee'])
const LEFT_OUT = new Set([
  'script', 'input', 'select', 'textarea', 'progress', 'meter', 'video', 'audio', 'iframe', 'object', 'embed', 'canvas',
])
const NEVER_SHOWN = new Set(['style', 'template', 'noscript'])

/** What a meter is told for an element, however many share its style. */
const STEPS_PER_ELEMENT = 10

/** The file that an element which never shows asks for in vain. */
function unloadedBy({ name, attribs, parent }: Element): string | undefined {
  if (name === 'link' && /\bstylesheet\b/i.test(attribs.rel ?? '')) return 'A linked stylesheet'
  if (name === 'source' && parent && isTag(parent) && parent.name === 'picture') return 'A <source> of a <picture>'
}

/** Styles a page, and gathers its images and what it has from outside the subset. */
export class Styler {
  readonly imageSrcs = new Set<string>()
  /** By what is wrong, so that a fault in a list's items is named once. */
  readonly #notes = new Map<string, string>()
  readonly #cascade: Cascade
  readonly #tools: Tools

  constructor(cascade: Cascade, tools: Tools) {
    this.#cascade = cascade
    this.#tools = tools
  }

  get notes(): string[] {
    return [...this.#notes.values()]
  }

  style(element: Element, parent = this.#cascade.top, around = ''): Styled | undefined {
    const { name, attribs } = element
    this.#tools.meter.step(STEPS_PER_ELEMENT)
    const { own, before, after, marker, unsupported } = this.#cascade.stylesOf(element, parent, this.#tools)
    const unloaded = unloadedBy(element)
    if (unloaded) this.#note(element, unloaded)
    if (NEVER_SHOWN.has(name) || (own.style.display === 'none' && name !== 'script')) return
    if (PLAIN.has(name) || LEFT_OUT.has(name)) this.#note(element, `The element <${name}>`)
    if (LEFT_OUT.has(name)) return
    if (attribs.tw) this.#note(element, '"tw" in place of "class"')
    for (const what of unsupported) this.#note(element, what)
    const language = attribs.lang ?? around
    const styled = this.#toStyled(element, own, language)
    if (name === SHAPE_TAG) return { ...styled, replacement: drawingOf(element) }
    if (name === 'img' || name === 'svg') return { ...styled, replacement: this.#replacementOf(element, own) }

    if (marker) styled.marker = this.#toStyled(element, marker, language)
    let number = Number(attribs.start ?? 1) || 0
    const children = element.children.flatMap((child): (Styled | string)[] => {
      if (isText(child)) return [child.data]
      const inner = isTag(child) ? this.style(child, own, language) : undefined
      if (inner?.style.display === 'list-item') inner.number = number++
      return inner ? [inner] : []
    })
    const [first, last] = [before, after].map(pseudo => pseudo ? this.#generate(element, pseudo, language) : [])
    return { ...styled, children: [...first!, ...children, ...last!] }
  }

  #note(element: Element, what: string): void {
    if (this.#notes.size >= MAX_NOTES || this.#notes.has(what)) return
    this.#notes.set(what, `${labelOf(element)}: ${what} is not supported in a card`)
  }

  #toStyled(element: Element, { style, unsupported }: Shared, language: string): Styled {
    for (const declaration of unsupported) this.#note(element, quote(declaration))
    for (const image of [...style['background-image'], ...style['mask-image']]) {
      if (typeof image === 'object' && 'src' in image) this.imageSrcs.add(image.src)
    }
    // Templates for other renderers have it. Chromium ignores it, which is worth a word only where that shows.
    const onLines = (count: number): void => {
      if (count > style['line-clamp']) this.#note(element, '"line-clamp" without "-webkit-", as in Chromium,')
    }
    const note = (what: string): void => this.#note(element, what)
    return { name: element.name, style, language, children: [], note, ...style['line-clamp'] ? { onLines } : {} }
  }

  #generate(element: Element, shared: Shared, language: string): Styled[] {
    const { content, display } = shared.style
    if (content === 'none' || display === 'none') return []
    const text = content.map(part => typeof part === 'string' ? part : element.attribs[part.attribute] ?? '').join('')
    return [{ ...this.#toStyled(element, shared, language), name: '', children: [text] }]
  }

  #replacementOf(element: Element, own: Shared): Replacement {
    if (element.name === 'img') {
      const src = element.attribs.src?.trim() ?? ''
      if (src) this.imageSrcs.add(src)
      else if (element.attribs.srcset) this.#note(element, '"srcset" without "src"')
      return { src }
    }
    const layersAt = toSvgLayers(element, own, {
      note: (child, what) => this.#note(child, what),
      styleOf: (child, parent) => {
        const { own, unsupported } = this.#cascade.stylesOf(child, parent, this.#tools)
        for (const what of unsupported) this.#note(child, what)
        for (const declaration of own.unsupported) this.#note(child, quote(declaration))
        return own
      },
    })
    return { layersAt, ratio: ratioOfSvg(element) }
  }
}
