import { isTokenDimension, isTokenNumeric, tokenizer, TokenType } from '@csstools/css-tokenizer'
import type { CSSToken } from '@csstools/css-tokenizer'

/** A part of some CSS. A `call` is a function, or a block in brackets. */
export interface Value {
  kind: 'word' | 'number' | 'string' | 'url' | 'mark' | 'call'
  /** A word or a function's name in lower case, a number's unit, a string's content, or a block's first bracket. */
  text: string
  amount: number
  values: Value[]
  /** As it was written; of a call, only its opening. */
  source: string
  from: number
  to: number
}

const MAX_DEPTH = 64
const CLOSING: Record<string, string> = { '[': ']', '{': '}' }
const KINDS: Partial<Record<TokenType, Value['kind']>> = {
  [TokenType.Ident]: 'word',
  [TokenType.Hash]: 'word',
  [TokenType.AtKeyword]: 'word',
  [TokenType.String]: 'string',
  [TokenType.URL]: 'url',
  [TokenType.Function]: 'call',
  [TokenType.OpenParen]: 'call',
  [TokenType.OpenSquare]: 'call',
  [TokenType.OpenCurly]: 'call',
}

function textOf(token: CSSToken): string {
  if (isTokenDimension(token)) return token[4].unit.toLowerCase()
  if (isTokenNumeric(token)) return token[0] === TokenType.Percentage ? '%' : ''
  if (token[0] === TokenType.String || token[0] === TokenType.URL) return token[4].value
  if (token[0] === TokenType.Function) return token[4].value.toLowerCase()
  if (token[0] !== TokenType.Ident) return token[1].toLowerCase()
  const name = token[4].value
  return name.startsWith('--') ? name : name.toLowerCase()
}

function toValue(token: CSSToken): Value {
  const [type, source, from, last] = token
  const isNumber = isTokenNumeric(token)
  const kind = isNumber ? 'number' : KINDS[type] ?? 'mark'
  return { kind, text: textOf(token), amount: isNumber ? token[4].value : 0, values: [], source, from, to: last + 1 }
}

/** Without spaces and comments. Reading stops where brackets are nested too deeply. */
export function parseValues(css: string): Value[] {
  const tokens = tokenizer({ css })
  const top: Value[] = []
  const open: Value[] = []
  while (!tokens.endOfFile() && open.length <= MAX_DEPTH) {
    const token = tokens.nextToken()
    if (token[0] === TokenType.Whitespace || token[0] === TokenType.Comment || token[0] === TokenType.EOF) continue
    const within = open.at(-1)
    if (within && token[1] === (CLOSING[within.text] ?? ')')) {
      open.pop()!.to = token[3] + 1
      continue
    }
    const value = toValue(token)
    const siblings = within?.values ?? top
    siblings.push(value)
    if (value.kind !== 'call') continue
    value.to = css.length
    open.push(value)
  }
  return top
}

export const cssOf = (values: Value[]): string => values
  .map(({ kind, text, source, values }) => kind === 'call' ? source + cssOf(values) + (CLOSING[text] ?? ')') : source)
  .join(' ')

export const isWord = (value: Value | undefined, ...words: string[]): boolean =>
  value?.kind === 'word' && words.includes(value.text)
export const isCall = (value: Value | undefined, ...names: string[]): boolean =>
  value?.kind === 'call' && names.includes(value.text)
export const isMark = (value: Value | undefined, mark: string): boolean => value?.kind === 'mark' && value.text === mark

/** The parts between commas, slashes or the like. */
export function splitAt(values: Value[], mark: string): Value[][] {
  const parts: Value[][] = [[]]
  for (const value of values) {
    if (isMark(value, mark)) parts.push([])
    else parts.at(-1)!.push(value)
  }
  return parts
}

/** The results, if every part has one. */
export function readAll<Part, Result>(parts: Part[], read: (part: Part) => Result | undefined): Result[] | undefined {
  const results = parts.map(part => read(part))
  return results.includes(undefined) ? undefined : results as Result[]
}
