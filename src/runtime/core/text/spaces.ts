import type { Range } from './segments'

/** These take no room at the end of a line. Other spaces, such as the no-break one, do. */
const HANGING = /[ \t\n\v\f\r\u2028\u2029\u3000]/

/** Where a range ends without the white space at its end. */
export function trimmedEnd(text: string, { from, to }: Range): number {
  while (to > from && HANGING.test(text[to - 1]!)) to--
  return to
}
