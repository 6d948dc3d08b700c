import type { Bounds, Size } from '../geometry/units'
import { findRegions } from '../hit/regions'
import { boundsAround } from '../hit/tester'
import { needsOf } from '../list/steps'
import { isCssGradient } from '../shapes/css-gradient'
import { image, needsNaturalSize, withBothSides } from '../shapes/image'
import type { ImageProps } from '../shapes/image'
import { isRich, text, toSpacing } from '../shapes/text'
import type { ArrangedText, SpanProps, TextProps } from '../shapes/text'
import type { Span } from '../surface/content'
import { trimmedEnd } from '../text/spaces'
import { stepsOf } from './flatten'
import type { SceneNode, Surroundings } from './node'
import { shapesIn } from './tree'

/** Collects the text within a node, with the style that the spans around each part give it. */
function collect(node: SceneNode, outer: Omit<Span, 'text'>, spans: Span[]): void {
  if (node.text) spans.push({ ...outer, text: node.text })
  for (let child = node.first; child; child = child.next) {
    if (child.isHidden) continue
    const { font = outer.font, fill = outer.color, decoration = outer.decoration, ...own } = child.props as SpanProps
    const letterSpacing = toSpacing(own.letterSpacing) ?? outer.letterSpacing
    collect(child, { font, color: fill, decoration, letterSpacing }, spans)
  }
}

/** A text's `text`, then its slot. The template's own white space around that is no part of it. */
export function spansOf(node: SceneNode): Span[] {
  const { text = '', decoration } = node.props as TextProps
  const spans: Span[] = []
  collect(node, { decoration }, spans)
  if (text !== '' || !spans.length) return [{ text: String(text ?? ''), decoration }, ...spans]
  spans[0]!.text = spans[0]!.text.replace(/^[ \t\n\f\r]+/, '')
  const last = spans.at(-1)!
  last.text = last.text.slice(0, trimmedEnd(last.text, { from: 0, to: last.text.length }))
  return spans
}

/** The box around all that an arranged shape paints, in its parent's units. */
export function measureShape(node: SceneNode, { measuring, meter }: Surroundings): Bounds {
  const steps = stepsOf(node, 'parent')
  meter?.trace(steps)
  return boundsAround(findRegions(steps, measuring(needsOf(steps)))) ?? { x: 0, y: 0, width: 0, height: 0 }
}

/** The size of what is shown of an image. Nothing until it has loaded. */
export function naturalSizeOf({ crop, src }: ImageProps, surroundings: Surroundings): Size | undefined {
  const size = crop ?? surroundings.imageSize(src)
  if (!size) surroundings.provisional++
  return size
}

function arrangeText(node: SceneNode, surroundings: Surroundings): void {
  let props: ArrangedText = node.props
  if (isRich(props) || node.first || node.text) {
    const spans = spansOf(node)
    // Plain text in the slot is drawn as the same text in the prop would be.
    const isPlain = !isRich(props) && !spans.some(one => one.font ?? one.color ?? one.decoration ?? one.letterSpacing)
    props = isPlain ? { ...props, text: spans.map(span => span.text).join('') } : { ...props, spans }
  }
  if (isCssGradient(props.fill) || isCssGradient(props.stroke)) {
    node.drawn = { ...props, x: 0, y: 0, rotation: 0, scale: undefined }
    props = { ...props, bounds: measureShape(node, surroundings) }
  }
  node.drawn = props
}

/** Sets `drawn` on one shape, and on all within it if they are part of its own look. Says whether they are. */
export function arrangeOne(node: SceneNode, surroundings: Surroundings): boolean {
  const { kind, props } = node
  if (kind!.arrange) {
    kind!.arrange(node, surroundings)
  }
  else if (kind === text) {
    arrangeText(node, surroundings)
  }
  else {
    const isUnsized = kind === image && needsNaturalSize(props as ImageProps)
    const natural = isUnsized && naturalSizeOf(props as ImageProps, surroundings)
    node.drawn = natural ? withBothSides(props as ImageProps, natural) : props
  }
  return ownsContent(node)
}

export const ownsContent = ({ kind }: SceneNode): boolean => !!kind?.arrange || kind?.holds === 'text'

/** Sets `drawn` on a shape and on all within it. */
export function arrange(node: SceneNode, surroundings: Surroundings): void {
  if (!arrangeOne(node, surroundings)) shapesIn(node).forEach(child => arrange(child, surroundings))
}
