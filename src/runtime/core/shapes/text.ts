import type { Bounds } from '../geometry/units'
import type { Span } from '../surface/content'
import type { ShapeKind, ShapeList } from './kind'
import { fontSizeIn, toLength } from './lengths'
import { addFill, paint, shows } from './paint'
import type { Length, PaintedProps } from './props'

export interface SpanProps {
  /** A CSS `font` for this part. By default that of the text around it. */
  font?: string
  /** A CSS colour for this part. By default that of the text around it. */
  fill?: string
  /** Extra space between letters: a number, or a CSS length such as `'-0.02em'`. */
  letterSpacing?: Length
  /** A line under or through the text. */
  decoration?: 'none' | 'underline' | 'line-through'
}

export interface TextProps extends PaintedProps, Pick<SpanProps, 'letterSpacing' | 'decoration'> {
  /** The text. You can also put it in the slot, where `<CanvasSpan>` styles a part of it. */
  text?: string | number
  /**
   * The writing direction.
   *
   * @default 'ltr'
   */
  direction?: 'ltr' | 'rtl'
  /**
   * `'keep-all'` breaks Korean, Chinese and Japanese only at spaces and punctuation.
   *
   * @default 'normal'
   */
  wordBreak?: 'normal' | 'keep-all'
  /**
   * `'balance'` makes the lines about equally long.
   *
   * @default 'wrap'
   */
  textWrap?: 'wrap' | 'balance'
  /**
   * A CSS `font`. The family is Inter or one from `canvas.fonts`: the page's fonts are not used.
   *
   * @default '16px sans-serif'
   * @example
   * font="italic 700 32px Inter"
   */
  font?: string
  /**
   * The horizontal alignment: within `width`, or relative to `x` if there is no width.
   *
   * @default 'start'
   */
  align?: 'start' | 'end' | 'left' | 'right' | 'center'
  /**
   * Which part of the text is at `y`. It is ignored if the text has a `width`, is in a box, has spans, or uses
   * `decoration`, `wordBreak` or `textWrap`.
   *
   * @default 'top'
   */
  baseline?: 'alphabetic' | 'top' | 'hanging' | 'middle' | 'ideographic' | 'bottom'
  /** The width at which the text wraps. With it, `x, y` is the top left corner and `stroke` is ignored. */
  width?: Length
  /** The height of wrapping text. Text that does not fit ends in an ellipsis. */
  height?: Length
  /**
   * A multiple of the font size, or a length in `px`, `em` or `%`. A number above 4 is read as a length.
   *
   * @default 1.2
   */
  lineHeight?: Length
  /** The most lines to draw. Longer text ends in an ellipsis. */
  maxLines?: Length
  /** Lets the font of wrapping text shrink down to this size, so that the text fits. */
  minFontSize?: Length
  /**
   * Where the lines go within `height`.
   *
   * @default 'top'
   */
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
