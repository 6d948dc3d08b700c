import type { AnyNode, ObjectExpression } from 'acorn'
import { namesIn, parseModule, walk } from '../syntax'

function declaredBy(node: AnyNode): string[] {
  switch (node.type) {
    case 'ImportDeclaration': return node.specifiers.map(specifier => specifier.local.name)
    case 'VariableDeclaration': return node.declarations.flatMap(declaration => namesIn(declaration.id))
    case 'FunctionDeclaration': case 'ClassDeclaration': return node.id ? [node.id.name] : []
    case 'ExportNamedDeclaration': return node.declaration ? declaredBy(node.declaration) : []
    default: return []
  }
}

function findDefinition(body: AnyNode[]): ObjectExpression | undefined {
  for (const node of body.flatMap(statement => [...walk(statement)])) {
    const isCall = node.type === 'CallExpression' && namesIn(node.callee).includes('defineCanvasSketch')
    if (isCall && node.arguments[0]?.type === 'ObjectExpression') return node.arguments[0]
  }
}

function withoutMount(code: string): string {
  const mount = findDefinition(parseModule(code))?.properties
    .find(property => property.type === 'Property' && namesIn(property.key)[0] === 'mount')
  return mount ? `${code.slice(0, mount.start)}mount: null${code.slice(mount.end)}` : code
}

function isDefaultExport(node: AnyNode): boolean {
  if (node.type !== 'ExportNamedDeclaration') return node.type === 'ExportDefaultDeclaration'
  return node.specifiers.some(({ exported }) => namesIn(exported)[0] === 'default')
}

/**
 * Cuts a sketch's JavaScript down to its size, its props and its `draw`, and what those use. A page needs them, and
 * must not load the library for that. Tree shaking would not do: it keeps a library whose import has side effects.
 */
export function toOutline(source: string): string {
  const code = withoutMount(source)
  const body = parseModule(code)
  const kept = new Set(body.filter(isDefaultExport))
  const ownNames = new Set(body.filter(node => node.type !== 'ImportDeclaration').flatMap(declaredBy))
  for (const statement of kept) {
    const used = new Set(statement.type === 'ImportDeclaration' ? [] : namesIn(statement))
    for (const other of body) {
      const declared = declaredBy(other)
      // A statement that declares nothing may fill in a variable that is used.
      const touched = declared.length ? declared : namesIn(other).filter(name => ownNames.has(name))
      if (touched.some(name => used.has(name))) kept.add(other)
    }
  }
  return body.filter(node => kept.has(node)).map(node => code.slice(node.start, node.end)).join('\n')
}
