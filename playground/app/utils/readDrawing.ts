import { getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser'
import type { Node, ParseError } from 'jsonc-parser'
import type { Drawing } from 'nuxt-canvas'

export interface Fault {
  message: string
  /** The part of the text that is at fault, where that is known. */
  offset?: number
  length?: number
}

export interface ReadDrawing {
  drawing?: Partial<Drawing> & Pick<Drawing, 'instructions'>
  /** Where each instruction stands in the text. */
  places: Node[]
  fault?: Fault
}

export function describePlace(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n')
  return `Line ${lines.length}, column ${lines.at(-1)!.length + 1}`
}

/** Reads a list, or a whole drawing, as people paste them: with a byte-order mark, comments or trailing commas. */
export function readDrawing(text: string): ReadDrawing {
  const errors: ParseError[] = []
  const root = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true })
  if (errors[0] || !root) {
    const { error, offset, length } = errors[0]!
    const words = printParseErrorCode(error).replace(/\B[A-Z]/g, letter => ` ${letter.toLowerCase()}`)
    const hint = /^['a-z]/i.test(text.slice(offset)) ? '. Names and strings need double quotes' : ''
    return { places: [], fault: { message: words + hint, offset, length } }
  }
  const list = root.type === 'array'
    ? root
    : root.children?.find(({ children }) => /^(?:drawI|i)nstructions$/.test(children?.[0]?.value))?.children?.[1]
  if (list?.type !== 'array') return {
    places: [],
    fault: { message: 'Expected a list, or an object with "instructions"', offset: root.offset, length: 1 },
  }
  const { width, height } = root === list ? {} as Partial<Drawing> : getNodeValue(root)
  return { drawing: { width, height, instructions: getNodeValue(list) }, places: list.children ?? [] }
}
