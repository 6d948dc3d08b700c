// Where a line may end, as Chromium decides it under `line-break: strict`: by Unicode's UAX #14, whose names for
// classes these are, and by rules of its own for spaces and ASCII. A library with Unicode's tables would nearly double
// the script of a page with text.

/** East Asian characters, and emoji. */
const WIDE
  = /^[\u1100-\u115F\u2E80-\uD7AF\uF900-\uFAFF\uFF00-\uFFEF\u{20000}-\u{3FFFF}\p{Emoji_Presentation}]|^.\uFE0F/u

/** The first that matches a grapheme is its class. Whatever matches none is a letter, AL. */
const CLASSES = Object.entries({
  SP: /^[ \t]/,
  ZW: /^\u200B/,
  WJ: /^[\u2060\uFEFF]/,
  GL: /^[\xA0\u2007\u2011\u202F\u0F0C]/,
  HY: /^-/,
  HH: /^[\u058A\u05BE\u2010\u2012\u2013]/,
  BA: /^[|\xAD\p{Zs}\u0964\u0965\u0E5A\u0E5B\u0F0B\u104A\u104B\u1361\u17D4\u17D5\u2027]/u,
  B2: /^[—⸺⸻]/,
  CP: /^[)\]]/,
  CL: /^[\p{Pe}、。，．｡､]/u,
  OP: /^[\p{Ps}¡¿]/u,
  QU: /^["'\p{Pi}\p{Pf}]/u,
  EX: /^[!?！？\u061B\u061E\u061F\u06D4]/,
  IS: /^[,.:;\u037E\u0589\u060C\u2044]/,
  SY: /^\//,
  NS: /^[‥…‼‽⁇⁈⁉々〜〻゛゜ゝゞ゠・ヽヾ：；･ーぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ\u31F0-\u31FF\uFF67-\uFF70]/,
  PO: /^[%¢°‰‱′″℃℉％￠\u060B\u066A]/,
  PR: /^[\p{Sc}+\\±№−]/u,
  ID: WIDE,
  NU: /^[\p{Nd}\u066B\u066C]/u,
  HL: /^[\u05D0-\u05F2\uFB1D-\uFB4F]/,
})

/** Each matches the classes around a place, as in `AL HY|NU AL`, where no line may end. */
const GLUED = new RegExp([
  /(?:WJ|GL|OP)\|/,
  /\|(?:WJ|CL|CP|EX|IS|SY|BA|HH|HY|NS)/,
  /(?<!BA|HH|HY)\|GL/,
  /B2\|B2/,
  // A hyphen that starts a word, and one after a Hebrew letter.
  /^(?:--|SP|ZW|GL) H[HY]\|[AH]L/,
  /^HL H[HY]\|(?!HL)/,
  /SY\|HL/,
  // Words and numbers, with their signs and brackets.
  /(?:AL|HL|NU)\|(?:AL|HL|NU|PR|PO)/,
  /(?:PR|PO|IS|CP)\|(?:AL|HL|NU)/,
  /PR\|ID|ID\|PO|HY\|NU/,
  /^NU SY\|NU/,
  /^NU (?:CL|CP|IS|SY)\|P[OR]/,
  /P[OR]\|OP NU/,
].map(rule => rule.source).join('|'))

const ASCII_PAIR = /^[\x21-\x7E]{2}$/
const ASCII_BREAK = /-[^!$),./\d:;?\]}]|\?[^!"'),./:;?\]}]|[^\w$'(/<@[^`{][(<[{]/
const ASCII_WORD = /^[a-z\d]/i
/** Chromium looks these up in a table of pairs, which knows nothing of their neighbours. */
const LATIN_1_PAIR = /^(?!-)[\x21-\xFF]{2}$/
const LETTER = /^[\p{L}\p{N}]/u

/** Four graphemes in a row, with the place in question in their middle. Empty beyond the text's ends. */
export type Neighbours = [earlier: string, previous: string, next: string, following: string]

const classOf = (grapheme: string): string =>
  grapheme ? CLASSES.find(([, pattern]) => pattern.test(grapheme))?.[0] ?? 'AL' : '--'

/** A quotation mark holds on to both sides, but for its outer one within East Asian text. */
function isQuoted([earlier, previous, next, following]: Neighbours, before: string, after: string): boolean {
  const opens = /^\p{Pi}/u.test(next) && WIDE.test(previous) && WIDE.test(following)
  const closes = /^\p{Pf}/u.test(previous) && WIDE.test(earlier) && WIDE.test(next)
  return (after === 'QU' && !opens) || (before === 'QU' && !closes)
}

export function mayBreak(neighbours: Neighbours): boolean {
  const [earlier, previous, next, following] = neighbours
  if (next === ' ' || next === '\t' || next === '\u3000') return false
  if (previous === ' ' || previous === '\t' || (earlier === ' ' && previous === '\u3000')) return true
  const pair = previous + next
  // After anything but a word, a hyphen is a minus sign and stays with its number.
  if (ASCII_PAIR.test(pair)) return /-\d/.test(pair) ? ASCII_WORD.test(earlier) : ASCII_BREAK.test(pair)

  const [before, after] = [classOf(previous), classOf(next)]
  if (after === 'ZW' || before === 'ZW') return after !== 'ZW'
  if ((before === 'QU' || after === 'QU') && isQuoted(neighbours, before, after)) return false
  if (after === 'OP' && /AL|HL|NU/.test(before)) return WIDE.test(next)
  const [farBefore, farAfter] = LATIN_1_PAIR.test(pair) ? ['AL', 'AL'] : [classOf(earlier), classOf(following)]
  return !GLUED.test(`${farBefore} ${before}|${after} ${farAfter}`)
}

/** Under `keep-all`. */
export const isWithinWord = ([, previous, next]: Neighbours): boolean => LETTER.test(previous) && LETTER.test(next)
