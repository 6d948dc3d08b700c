import { parse } from 'acorn'
import type { AnyNode } from 'acorn'

const isNode = (value: unknown): value is AnyNode => typeof value === 'object' && value !== null && 'type' in value

export function* walk(node: AnyNode): Generator<AnyNode> {
  yield node
  for (const [key, value] of Object.entries(node)) {
    const isMereName = (key === 'property' || key === 'key') && !('computed' in node && node.computed)
    for (const child of isMereName ? [] : [value].flat()) {
      if (isNode(child)) yield* walk(child)
    }
  }
}

/** Errs towards more, since it does not know scopes. */
export const namesIn = (node: AnyNode): string[] =>
  [...walk(node)].flatMap(part => part.type === 'Identifier' ? part.name : [])

export const parseModule = (code: string): AnyNode[] =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body
