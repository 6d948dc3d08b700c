import { trimmedEnd } from '../../core/text/spaces'
import type { SceneNode } from '../shapes/node'
import type { SpanProps, TextProps } from '../shapes/props'
import { reshape } from '../shapes/render'
import { isRich, toSpacing } from '../shapes/text'
import type { SpanFields, SpannedProps } from '../shapes/text'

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
  spans[0]!.text = spans[0]!.text.replace(/^[ \t\n\f\r]+/, '')
  const last = spans.at(-1)!
  last.text = last.text.slice(0, trimmedEnd(last.text, { from: 0, to: last.text.length }))
  return spans
}

export function arrangeText(node: SceneNode): boolean {
  const shape = node.shape!
  const props = shape.props as TextProps
  const spans = spansOf(node)
  // Plain text in the slot is drawn as the same text in the prop would be.
  const isPlain = !isRich(props)
    && !spans.some(span => span.font ?? span.color ?? span.decoration ?? span.letterSpacing)
  const content: SpannedProps = isPlain ? { text: spans.map(span => span.text).join('') } : { spans }
  node.drawn = reshape(shape, shape.kind, { ...props, ...content })
  return true
}
