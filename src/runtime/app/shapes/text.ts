import { paint, shows, style } from './describe'
import type { Describe } from './describe'
import type { SceneNode } from './node'
import type { SpanProps, TextProps } from './props'
import { reshape } from './render'

export const DEFAULT_FONT = '16px sans-serif'

/** A span as a `paragraph` takes it. */
export interface SpanFields {
  text: string
  font?: string
  color?: string
  letterSpacing?: string
  decoration?: SpanProps['decoration']
}

export interface SpannedProps extends TextProps {
  spans?: SpanFields[]
}

const toSpacing = (length?: string | number): string | undefined =>
  Number.isFinite(Number(length)) ? `${length}px` : length as string | undefined

export const text: Describe<SpannedProps> = (list, props, x, y) => {
  const { text = '', spans, width, direction } = props
  const { font = DEFAULT_FONT, align = 'start', baseline = 'top', fill = '#000' } = props
  const spacing = toSpacing(props.letterSpacing)
  const leavesState = !!(direction ?? spacing)
  if (leavesState) list.push({ type: 'save' }, { type: 'direction', value: direction ?? 'ltr' })
  list.push({ type: 'font', value: font })
  if (spacing) list.push({ type: 'letterSpacing', value: spacing })
  if (!spans && width === undefined) {
    list.push({ type: 'textAlign', value: align }, { type: 'textBaseline', value: baseline })
    paint(list, props, { type: 'fillText', text, x, y }, { type: 'strokeText', text, x, y })
  }
  else if (shows(fill)) {
    list.push(style('fillStyle', fill), { ...props, type: spans ? 'paragraph' : 'textBox', text, x, y })
  }
  if (leavesState) list.push({ type: 'restore' })
}

/** Collects the text within a node, with the style that the spans around each part give it. */
function collect(node: SceneNode, outer: Omit<SpanFields, 'text'>, spans: SpanFields[]): void {
  if (node.text) spans.push({ ...outer, text: node.text })
  for (let child = node.first; child; child = child.next) {
    if (child.display === 'none') continue
    child.drawn = child.shape
    const { font = outer.font, fill = outer.color, decoration = outer.decoration, letterSpacing }
      = child.shape?.props as SpanProps ?? {}
    collect(
      child,
      { font, color: fill, decoration, letterSpacing: toSpacing(letterSpacing) ?? outer.letterSpacing },
      spans,
    )
  }
}

/** A text's `text`, then its slot. The template's own white space around that is no part of it. */
export function spansOf(node: SceneNode): SpanFields[] {
  const { text = '', decoration } = node.shape!.props as TextProps
  const spans: SpanFields[] = []
  collect(node, { decoration }, spans)
  if (text !== '' || !spans.length) return [{ text: String(text ?? ''), decoration }, ...spans]
  spans[0]!.text = spans[0]!.text.trimStart()
  spans.at(-1)!.text = spans.at(-1)!.text.trimEnd()
  return spans
}

export function arrangeText(node: SceneNode): boolean {
  const shape = node.shape!
  const props = shape.props as TextProps
  const isRich = !!(props.decoration ?? props.wordBreak ?? props.textWrap)
  if (!isRich && !node.first && !node.text) return true
  const spans = spansOf(node)
  // Plain text in the slot is drawn as the same text in the prop would be.
  const isPlain = !isRich && !spans.some(span => span.font ?? span.color ?? span.decoration ?? span.letterSpacing)
  const content: SpannedProps = isPlain ? { text: spans.map(span => span.text).join('') } : { spans }
  node.drawn = reshape(shape, shape.kind, { ...props, ...content })
  return true
}
