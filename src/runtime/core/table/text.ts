import type { Paragraph } from '../surface/content'
import { FONT_SHORTHAND, toPixels } from '../surface/css'
import { define, maybeNumber, notNegative, POINT, property } from './definition'
import type { Definition } from './definition'
import { choice, keyword, list, number, object, optional, string, text, where } from './fields'
import type { Field, Inputs, Values } from './fields'

const ALIGNMENTS = ['start', 'end', 'left', 'right', 'center'] as const

const label = {
  /** The text, which is drawn on one line. To wrap it, use `textBox`. */
  text,
  ...POINT,
  /** Text that is wider than this is squeezed to fit. */
  maxWidth: maybeNumber,
}

const font = where(string, value => FONT_SHORTHAND.test(value))

const frame = {
  ...POINT,
  /** The width at which lines wrap. */
  width: number,
  /** The box's height. Text that does not fit ends in an ellipsis. */
  height: maybeNumber,
  /**
   * A multiple of the font size. A value above 4 is read as a length.
   *
   * @default 1.2
   */
  lineHeight: maybeNumber,
  /** The most lines to draw. Longer text ends in an ellipsis. */
  maxLines: maybeNumber,
  /**
   * The horizontal alignment of the lines.
   *
   * @default 'start'
   */
  align: optional(choice(...ALIGNMENTS)),
  /**
   * Where the lines go within `height`.
   *
   * @default 'top'
   */
  verticalAlign: optional(choice('top', 'middle', 'bottom')),
  /** Lets the font shrink down to this size, so that the text fits. */
  minFontSize: maybeNumber,
}

const spanFields = {
  /** The text of this part. */
  text,
  /** A CSS `font`. By default the current font. */
  font: optional(font),
  /** A CSS colour. By default the current fill. */
  color: optional(string),
  /** A CSS length, such as `'-0.02em'`. By default the current letter spacing. */
  letterSpacing: optional(string),
  /** A line under or through the text. */
  decoration: optional(choice('none', 'underline', 'line-through')),
}
/** Named, so that the built declarations keep the fields' comments. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias would be inlined
export interface ParagraphSpan extends Inputs<typeof spanFields> {}
const span: Field<Values<typeof spanFields>, ParagraphSpan> = object(spanFields)

const paragraph = {
  /** The parts of the text, each with its own style. They wrap and shrink together. */
  spans: list(span),
  ...frame,
  /** The width at which lines wrap. Without it, they break only at newlines. */
  width: maybeNumber,
  /**
   * `'keep-all'` breaks Korean, Chinese and Japanese only at spaces and punctuation.
   *
   * @default 'normal'
   */
  wordBreak: optional(choice('normal', 'keep-all')),
  /**
   * `'balance'` makes the lines about equally long.
   *
   * @default 'wrap'
   */
  textWrap: optional(choice('wrap', 'balance')),
}

const textBox = {
  /** The text to wrap, in the current font and fill. */
  text,
  ...frame,
}

export const asParagraph = (box: Values<typeof textBox>): Paragraph => ({ ...box, spans: [{ text: box.text }] })

const stretch = keyword(
  'normal', 'ultra-condensed', 'extra-condensed', 'condensed', 'semi-condensed',
  'semi-expanded', 'expanded', 'extra-expanded', 'ultra-expanded',
)
const capitals = keyword(
  'normal', 'small-caps', 'all-small-caps', 'petite-caps', 'all-petite-caps', 'unicase', 'titling-caps',
)

function spacing(name: 'letterSpacing' | 'wordSpacing'): Definition<{ value: Field<string> }> {
  return define({ value: string }, (ctx, { value }, playback) => {
    // `em` is left to the context, which takes it from the font.
    ctx[name] = /\dem/i.test(value) ? value : toPixels(value, playback)
  })
}

const checkFrame = notNegative('width', 'height', 'lineHeight', 'maxLines', 'minFontSize')

/** The instructions that draw text. */
export const TEXT = {
  fillText: define(label, (ctx, v, playback) => {
    ctx.fillText(playback.text?.select(playback, v.text) ?? v.text, v.x, v.y, v.maxWidth)
  }),
  strokeText: define(label, (ctx, v, playback) => {
    ctx.strokeText(playback.text?.select(playback, v.text) ?? v.text, v.x, v.y, v.maxWidth)
  }),
  textBox: define(textBox, (_, v, playback) => playback.text?.paragraph?.(playback, asParagraph(v)), checkFrame),
  paragraph: define(paragraph, (_, v, playback) => playback.text?.paragraph?.(playback, v), checkFrame),
}

/** The properties that say how text looks. */
export const TEXT_PROPERTIES = {
  font: define({ value: font }, (_, v, playback) => {
    playback.font = { font: v.value }
  }),
  fontStretch: define({ value: stretch }, (_, v, playback) => {
    playback.font = { ...playback.font, fontStretch: v.value }
  }),
  fontVariantCaps: define({ value: capitals }, (_, v, playback) => {
    playback.font = { ...playback.font, fontVariantCaps: v.value }
  }),
  fontKerning: property('fontKerning', keyword('auto', 'normal', 'none')),
  textAlign: property('textAlign', keyword(...ALIGNMENTS)),
  textBaseline: property('textBaseline', keyword('alphabetic', 'top', 'hanging', 'middle', 'ideographic', 'bottom')),
  textRendering: property(
    'textRendering',
    keyword('auto', 'optimizeSpeed', 'optimizeLegibility', 'geometricPrecision'),
  ),
  direction: define({ value: keyword('ltr', 'rtl', 'inherit') }, (ctx, v) => {
    ctx.direction = v.value === 'rtl' ? 'rtl' : 'ltr'
  }),
  letterSpacing: spacing('letterSpacing'),
  wordSpacing: spacing('wordSpacing'),
}
