// From styled elements to boxes, each with the format that lays out what is within it.
import type { Size } from '../../../core/geometry/units'
import { inheritFrom, isAbsolute, isScroller } from '../style/properties'
import type { Style } from '../style/properties'
import type { Replacement, Styled } from '../styled'
import type { Box, Format, LayoutTools, Replaced } from './box'
import { aroundBlocks, childrenOf, isBlock, isSpan, stretchesOf } from './children'
import type { Child } from './children'
import { flexFormat, hasBaselinesInReversedColumns } from './flex'
import { flowFormat } from './flow'
import { gridFormat } from './grid'
import { inlineFormat } from './inline'
import { withMarker } from './markers'
import { ParagraphBuilder } from './paragraph'
import { along, edgesOf } from './sizes'

const SPACES = /^[ \t\n\r]*$/

const withOwn = (decorations: Style[], style: Style): Style[] =>
  style['text-decoration-line'].length ? [...decorations, style] : decorations

export class BoxBuilder {
  readonly #tools: LayoutTools
  readonly #imageSizes: Map<string, Size>

  constructor(tools: LayoutTools, imageSizes: Map<string, Size>) {
    this.#tools = tools
    this.#imageSizes = imageSizes
  }

  /** `isItem` is for a child of a flex container or a grid. */
  build(given: Styled, around: Style[] = [], isItem = false): Box {
    const element = withMarker(given)
    const { style, replacement } = element
    const { display } = style
    const isInFlow = !isAbsolute(style) && (isItem || !display.startsWith('inline-'))
    const decorations = withOwn(isInFlow ? around : [], style)
    if (replacement)
      return { ...this.#toBox(style, flowFormat(style, []), true), replaced: this.#toReplaced(replacement) }
    const children = childrenOf(element)
    if (display.endsWith('flex') || display.endsWith('grid')) {
      const items = this.#toItems(children, style, decorations)
      if (hasBaselinesInReversedColumns(style, items)) element.note?.('"baseline" in a column with "wrap-reverse"')
      const format = display.endsWith('flex') ? flexFormat(style, items) : gridFormat(style, items, this.#tools.meter)
      return this.#toBox(style, format, true)
    }
    const isContext = isItem || !isInFlow || isScroller(style) || /flow-root|box/.test(display)
    return { ...this.#toBox(style, this.#toFlow(children, style, decorations), isContext), onLines: element.onLines }
  }

  #toBox(style: Style, format: Format, isContext: boolean): Box {
    return { style, format, isContext, tools: this.#tools, widths: new Map(), arrangements: new Map() }
  }

  /** An image that has not loaded takes no room of its own. */
  #toReplaced(replacement: Replacement): Replaced {
    if ('layersAt' in replacement) return replacement
    const natural = this.#imageSizes.get(replacement.src) ?? { width: 0, height: 0 }
    const layers = [{ src: replacement.src, blendMode: 'normal' as const }]
    return { layersAt: () => layers, natural, ratio: natural.width / natural.height || undefined }
  }

  #toItems(children: Child[], style: Style, decorations: Style[]): Box[] {
    const isElement = (child: Child): boolean => !('text' in child) && child.name !== 'br'
    return stretchesOf(children, isElement).flatMap((stretch) => {
      if (!Array.isArray(stretch)) return this.build(stretch, decorations, true)
      const isBlank = stretch.every(child => 'text' in child && SPACES.test(child.text))
      return isBlank ? [] : this.#toAnonymous(stretch, style, decorations, true)
    }).sort((a, b) => a.style.order - b.style.order)
  }

  #toFlow(children: Child[], style: Style, decorations: Style[]): Format {
    if (!children.some(isBlock)) {
      const builder = this.#gather(children, style, decorations)
      const { paragraph } = builder
      return paragraph.text
        ? inlineFormat(paragraph, this.#tools)
        : flowFormat(
            style,
            paragraph.absolutes.map(({ box }) => box),
          )
    }
    return flowFormat(
      style,
      stretchesOf(children.flatMap(child => aroundBlocks(child, this.#tools.meter)), isBlock).flatMap(stretch =>
        Array.isArray(stretch)
          ? this.#toAnonymous(stretch, style, decorations, false)
          : this.build(stretch, (stretch.spansAround ?? []).reduce(withOwn, decorations)),
      ),
    )
  }

  #toAnonymous(children: Child[], around: Style, decorations: Style[], isContext: boolean): Box[] {
    const style = inheritFrom(around)
    const { paragraph } = this.#gather(children, style, decorations)
    if (!paragraph.text) return paragraph.absolutes.map(({ box }) => box)
    return [this.#toBox(style, inlineFormat(paragraph, this.#tools), isContext)]
  }

  #gather(
    children: Child[],
    style: Style,
    decorations: Style[],
    builder = new ParagraphBuilder(style),
  ): ParagraphBuilder {
    for (const child of children) {
      if ('text' in child) builder.addText(child.text, child.around.style, child.around.language, decorations)
      else if (child.name === 'br') builder.addBreak(style)
      else if (child.name === 'wbr') builder.addText('\u200B', style, '', decorations)
      else if (isAbsolute(child.style)) builder.addAbsolute(this.build(child))
      else if (isSpan(child)) this.#addSpan(child, decorations, builder)
      else builder.addBox(this.build(child), style)
    }
    return builder
  }

  #addSpan(element: Styled, decorations: Style[], builder: ParagraphBuilder): void {
    const { style } = element
    const { margin, edges } = edgesOf(style, 1)
    builder.addSpan(style, along(margin, 0) !== 0 || along(edges, 0) > 0, () => {
      this.#gather(childrenOf(element), style, withOwn(decorations, style), builder)
    })
  }
}
