const JOINER = '\u200D'
/** Arabic letters that join no letter after them. */
const ENDS_JOINING = new RegExp('[\\u0621-\\u0625\\u0627\\u0629\\u062F-\\u0632\\u0648\\u0671-\\u0677\\u0688-\\u0699'
  + '\\u06C0\\u06C3-\\u06CB\\u06CD\\u06CF\\u06D2\\u06D3\\u06D5\\u06EE\\u06EF]')
const JOINS = /(?!\u0621)(?=\p{L})[\p{sc=Arabic}\u0640]/u
const MARK = /\p{Mn}/u
/** No letter carries more. */
const MAX_MARKS = 4

/** Whether the letters on the two sides of a place join, as in Arabic. */
export function joinsAt(text: string, at: number): boolean {
  if (!JOINS.test(text.charAt(at))) return false
  let before = at - 1
  while (at - before <= MAX_MARKS && MARK.test(text.charAt(before))) before--
  return JOINS.test(text.charAt(before)) && !ENDS_JOINING.test(text.charAt(before))
}

/** A joiner where a text is cut within a word, so that the letter on either side keeps its form. */
export const joinerAt = (text: string, at: number): string => joinsAt(text, at) ? JOINER : ''
