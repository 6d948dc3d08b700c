export const ELLIPSIS = '…'

/** Scripts that run from right to left, and the marks that turn other text. */
export const RIGHT_TO_LEFT
  = /[\u0590-\u08FF\u200F\u202B\u202E\u2067\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u

/** All the characters that a span may draw. */
export const charactersOf = ({ text }: { text: string }): string => `${text}-${ELLIPSIS}`
