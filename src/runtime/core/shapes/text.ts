import type { Bounds } from '../geometry/units'
import type { Span } from '../surface/content'
import type { ShapeKind, ShapeList } from './kind'
import { fontSizeIn, toLength } from './lengths'
import { addFill, paint, shows } from './paint'
import type { Length, PaintedProps } from './props'

export interface SpanProps {
  /** As in CSS. */
  font?: string
  /** A CSS colour. */
  fill?: string
  /** A number, or a CSS length such as `-0.02em`. */
  letterSpacing?: Length
  decoration?: 'none' | 'underline' | 'line-through'
}

export interface TextProps extends PaintedProps, Pick<SpanProps, 'letterSpacing' | 'decoration'> {
  /** Or give it in the slot, where parts of it may be `<CanvasSpan>`s. */
  text?: string | number
  direction?: 'ltr' | 'rtl'
  /** `keep-all` breaks Korean, Chinese and Japanese only at spaces and punctuation. */
  wordBreak?: 'normal' | 'keep-all'
  /** `balance` makes the lines about equally long. */
  textWrap?: 'wrap' | 'balance'
  /**
   * As in CSS. Default: `16px sans-serif`.
   *
   * @example
   * font="italic 700 32px Inter"
   */
  font?: string
  align?: 'start' | 'end' | 'left' | 'right' | 'center'
  /** Of text without a width. Default: `top`. */
  baseline?: 'alphabetic' | 'top' | 'hanging' | 'middle' | 'ideographic' | 'bottom'
  /** Makes the text wrap, as a `textBox`. */
  width?: Length
  /** Of wrapping text: lines that do not fit are cut, with an ellipsis. */
  height?: Length
  /** Up to 4, a multiple of the font size; above that, a length. Or in `px`, `em` or `%`. Default: 1.2. */
  lineHeight?: Length
  /** Further lines are cut, with an ellipsis. */
  maxLines?: Length
  /** Lets wrapping text shrink this far before it is cut. */
  minFontSize?: Length
  verticalAlign?: 'top' | 'middle' | 'bottom'
}

/** With what a scene has found out about a text. */
export interface ArrangedText extends TextProps {
  spans?: Span[]
  /** From its `x, y`. Only where it has a CSS gradient. */
  bounds?: Bounds
}

export const toSpacing = (length?: Length): string | undefined =>
  Number.isFinite(Number(length)) ? `${length}px` : length as string | undefined

export const isRich = (props: TextProps): boolean => !!(props.decoration ?? props.wordBreak ?? props.textWrap)

function lineHeightOf({ lineHeight, font }: TextProps): Length | undefined {
  if (typeof lineHeight !== 'string' || !/[a-z%]$/i.test(lineHeight)) return lineHeight
  if (lineHeight === 'normal') return
  const size = fontSizeIn(font)
  const length = toLength(lineHeight, size)
  if (length === undefined) return lineHeight
  const units = typeof length === 'number' ? length : length.percent * size / 100
  // A list reads a number up to 4 as a multiple.
  return units > 4 ? units : units / size
}

function describe(list: ShapeList, props: ArrangedText, x: number, y: number): void {
  const { text = '', spans, width, direction } = props
  const { font = '16px sans-serif', align = 'start', baseline = 'top', fill = '#000' } = props
  const { bounds: own = { x: 0, y: 0, width: Number(width ?? 0), height: Number(props.height ?? 0) } } = props
  const bounds = (): Bounds => ({ ...own, x: x + own.x, y: y + own.y })
  const spacing = toSpacing(props.letterSpacing)
  const isSaved = !!(direction || spacing)
  if (isSaved) list.push({ type: 'save' }, { type: 'direction', value: direction ?? 'ltr' })
  list.push({ type: 'font', value: font })
  if (spacing) list.push({ type: 'letterSpacing', value: spacing })
  if (!spans && width === undefined) {
    list.push({ type: 'textAlign', value: align }, { type: 'textBaseline', value: baseline })
    const label = { text, x, y }
    paint(list, props, { filling: { type: 'fillText', ...label }, stroking: { type: 'strokeText', ...label }, bounds })
  }
  else if (shows(fill)) {
    const filling = { ...props, type: spans ? 'paragraph' : 'textBox', text, x, y, lineHeight: lineHeightOf(props) }
    addFill(list, fill, { filling, bounds })
  }
  if (isSaved) list.push({ type: 'restore' })
}

export const text: ShapeKind<ArrangedText> = { name: 'CanvasText', holds: 'text', describe }

export const span: ShapeKind<SpanProps> = { name: 'CanvasSpan', holds: 'text', describe() {} }
