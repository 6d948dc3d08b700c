import type { Paragraph } from '../surface/content'
import { FONT_SHORTHAND, toPixels } from '../surface/css'
import { define, maybeNumber, notNegative, POINT, property } from './definition'
import type { Definition } from './definition'
import { choice, keyword, list, number, object, optional, string, text, where } from './fields'
import type { Field, Values } from './fields'

const ALIGNMENTS = ['start', 'end', 'left', 'right', 'center'] as const

const label = { text, ...POINT, maxWidth: maybeNumber }

const font = where(string, value => FONT_SHORTHAND.test(value))

const frame = {
  ...POINT,
  width: number,
  height: maybeNumber,
  lineHeight: maybeNumber,
  maxLines: maybeNumber,
  align: optional(choice(...ALIGNMENTS)),
  verticalAlign: optional(choice('top', 'middle', 'bottom')),
  minFontSize: maybeNumber,
}

const span = object({
  text,
  font: optional(font),
  color: optional(string),
  letterSpacing: optional(string),
  decoration: optional(choice('none', 'underline', 'line-through')),
})

const paragraph = {
  spans: list(span),
  ...frame,
  width: maybeNumber,
  wordBreak: optional(choice('normal', 'keep-all')),
  textWrap: optional(choice('wrap', 'balance')),
}

const textBox = { text, ...frame }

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
