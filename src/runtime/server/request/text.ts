import { messageOf, quote, refuse } from '../order/refusal'

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i

function detectEncoding(bytes: Uint8Array, contentType: string): string {
  const [first, second, third, fourth] = bytes
  const hasZeroPair = (first === 0 && second === 0) || (third === 0 && fourth === 0)
  if (hasZeroPair) refuse(400, 'The body is UTF-32 or binary. Save it as UTF-8')
  if (first === 0xEF && second === 0xBB && third === 0xBF) return 'utf-8'
  // JSON starts with an ASCII character, so a zero byte gives UTF-16 away without a byte-order mark.
  if ((first === 0xFF && second === 0xFE) || second === 0) return 'utf-16le'
  if ((first === 0xFE && second === 0xFF) || first === 0) return 'utf-16be'
  return /charset="?([\w-]+)/i.exec(contentType)?.[1] ?? 'utf-8'
}

/** Decodes a body by its byte-order mark, else its declared charset, else as UTF-8. Never guesses a code page. */
export function decodeText(bytes: Uint8Array, contentType = ''): string {
  const encoding = detectEncoding(bytes, contentType)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  }
  catch (error) {
    if (error instanceof RangeError) refuse(400, `The charset ${quote(encoding)} is unknown. Send UTF-8`)
    refuse(400, `The body is not valid ${encoding.toUpperCase()}. Save it as UTF-8, `
    + 'or name its encoding in Content-Type, as in "application/json; charset=windows-1252"')
  }
}

export function parseJson(text: string, what: string, hint = ''): unknown {
  try {
    // A file that went through two editors can have a second byte-order mark.
    return JSON.parse(text.replace(/^\uFEFF+/, ''))
  }
  catch (error) {
    refuse(400, `${what} is not valid JSON: ${messageOf(error)}${hint}`)
  }
}

export function readNumber(value: unknown, name: string): number {
  const parsed = typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : value
  if (typeof parsed === 'number' && Number.isFinite(parsed)) return parsed
  refuse(400, `"${name}" must be a number, not ${quote(value)}`)
}

export function readPositive(value: unknown, name: string): number {
  const parsed = readNumber(value, name)
  return parsed > 0 ? parsed : refuse(400, `"${name}" must be more than 0, not ${parsed}`)
}

export function readQuality(value: unknown): number | undefined {
  if (value === undefined) return
  const quality = readNumber(value, 'quality')
  if (Number.isInteger(quality) && quality >= 1 && quality <= 100) return quality
  refuse(400, `"quality" must be a whole number from 1 to 100, not ${quality}`)
}

/** The one value of a query parameter. */
export function single(query: URLSearchParams, name: string): string | undefined {
  const values = query.getAll(name)
  if (new Set(values).size > 1) refuse(400, `"${name}" is given more than once, with different values`)
  return values[0]
}
