import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { getLayerDirectories, resolveFiles } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import type { AnyNode } from 'acorn'
import { transform } from 'esbuild'
import { namesIn, parseModule, walk } from '../syntax'
import { useCompiler } from './compiler'
import type { Found } from './scan'

const NOT_SOURCES = ['**/node_modules/**', '**/public/**', '**/dist/**', '**/test/**', '**/tests/**']
const IN_A_QUERY = /\bdrawing=([\w/-]+)/g

async function parseScript(code: string, isJsx: boolean): Promise<AnyNode[]> {
  return parseModule((await transform(code, { loader: isJsx ? 'tsx' : 'ts' })).code)
}

/** A file's syntax. A component's template is compiled, so that its attributes are properties like any other. */
async function parseFile(source: string, file: string, nuxt: Nuxt): Promise<AnyNode[]> {
  if (!file.endsWith('.vue')) return parseScript(source, file.endsWith('x'))
  const { parse, compileTemplate } = useCompiler(nuxt)
  const { script, scriptSetup, template } = parse(source, { filename: file }).descriptor
  const parts = [script, scriptSetup]
    .flatMap(block => block ? parseScript(block.content, !!block.lang?.endsWith('x')) : [])
  if (template) {
    const compilerOptions = { hoistStatic: false, expressionPlugins: ['typescript' as const] }
    const options = { id: file, filename: file, preprocessLang: template.lang, compilerOptions }
    parts.push(parseScript(compileTemplate({ ...options, source: template.content }).code, false))
  }
  return (await Promise.all(parts)).flat()
}

function textOf(node: AnyNode): string | undefined {
  if (node.type === 'TemplateElement') return node.value.cooked ?? undefined
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}

/** The variables that a node reads. A compiled template reads them from `_ctx`. */
function variablesIn(node: AnyNode): string[] {
  const isContext = (object: AnyNode): boolean => object.type === 'Identifier' && object.name === '_ctx'
  return [...walk(node)].flatMap((part) => {
    if (part.type === 'Identifier') return part.name
    return part.type === 'MemberExpression' && isContext(part.object) ? namesIn(part.property) : []
  })
}

/** The names that a node gives a value to, and that value. */
function bindingOf(node: AnyNode): [names: string[], value: AnyNode | null | undefined] | undefined {
  switch (node.type) {
    case 'VariableDeclarator': return [namesIn(node.id), node.init]
    case 'FunctionDeclaration': return [node.id ? [node.id.name] : [], node.body]
    case 'AssignmentPattern': case 'AssignmentExpression': {
      const field = node.left.type === 'MemberExpression' ? namesIn(node.left.property) : []
      return [[...namesIn(node.left), ...field], node.right]
    }
    case 'Property':
      return (textOf(node.key) ?? namesIn(node.key)[0]) === 'drawing' ? [['drawing'], node.value] : undefined
  }
}

/** The strings that can reach a `drawing` in some code, directly or through its variables. Errs towards more. */
export async function drawingsNamedIn(source: string, file: string, nuxt: Nuxt): Promise<string[]> {
  const nodes = (await parseFile(source, file, nuxt)).flatMap(node => [...walk(node)])
  const bindings = nodes.map(bindingOf).filter(binding => !!binding)
  const found = nodes.flatMap(node => [...textOf(node)?.matchAll(IN_A_QUERY) ?? []].map(([, name]) => name!))
  const reaching = new Set(['drawing'])
  for (const name of reaching) {
    for (const [names, value] of bindings) {
      if (!value || !names.includes(name)) continue
      found.push(...[...walk(value)].flatMap(node => textOf(node) ?? []))
      for (const variable of variablesIn(value)) reaching.add(variable)
    }
  }
  return found
}

/** Those of the module's own cards that the app's code or its config names. The route must not serve the others. */
export async function keepUsed(builtIn: Found[], nuxt: Nuxt, inConfig: string[] = []): Promise<Found[]> {
  const dirs = new Set(getLayerDirectories(nuxt).flatMap(({ app, server, shared }) => [app, server, shared]))
  const lists = [...dirs].filter(dir => existsSync(dir))
    .map(dir => resolveFiles(dir, '**/*.{vue,ts,js,mts,mjs,tsx,jsx}', { ignore: NOT_SOURCES }))
  const used = new Set(inConfig)
  for (const file of new Set((await Promise.all(lists)).flat())) {
    const source = await readFile(file, 'utf8')
    const mentioned = builtIn.map(({ name }) => name).filter(name => source.includes(name))
    if (!source.includes('drawing') || !mentioned.length) continue
    // The app's own build says what is wrong with a file that does not parse.
    for (const name of await drawingsNamedIn(source, file, nuxt).catch(() => mentioned)) used.add(name)
  }
  return builtIn.filter(({ name }) => used.has(name))
}
