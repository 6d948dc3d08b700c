import { existsSync, readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import type { Nuxt } from '@nuxt/schema'
import type { TemplateChildNode } from '@vue/compiler-core'
import type { AnyNode } from 'acorn'
import { transform } from 'esbuild'
import { messageOf } from '../../runtime/server/order/refusal'
import type { Named } from '../../runtime/server/site/named'
import { SHAPE_NAMES } from '../components'
import { namesIn, parseModule, walk } from '../syntax'
import { useCompiler } from './compiler'
import type { Found } from './scan'

const SAMPLES: Record<string, unknown>
  = { String: '', Number: 0, Boolean: false, Array: [], Object: {}, Date: new Date(0) }

function entriesOf(node: AnyNode | undefined): [string, AnyNode][] {
  if (node?.type !== 'ObjectExpression') return []
  return node.properties.flatMap((property): [string, AnyNode][] => {
    if (property.type === 'SpreadElement') return entriesOf(property.argument)
    const { key, value } = property
    return [[key.type === 'Literal' ? String(key.value) : namesIn(key)[0]!, value]]
  })
}

/** The compiler may wrap an object in a helper that merges it with others. */
const firstObjectIn = (node: AnyNode): AnyNode | undefined =>
  [...walk(node)].find(part => part.type === 'ObjectExpression' || part.type === 'ArrayExpression')

function kindsOf(declared: AnyNode | undefined, source: string): Record<string, unknown> {
  const props = declared && firstObjectIn(declared)
  if (props?.type === 'ArrayExpression') {
    return Object.fromEntries(props.elements.flatMap(name => name?.type === 'Literal' ? [[name.value, null]] : []))
  }
  return Object.fromEntries(entriesOf(props).map(([name, value]) => {
    const types = namesIn(new Map(entriesOf(value)).get('type') ?? value).filter(type => type in SAMPLES)
    const holdsNumbers = source.replace(/[\s?]/g, '').includes(`${name}:number[]`)
    return [name, holdsNumbers ? [0] : SAMPLES[types.join()] ?? null]
  }))
}

function sideOf(node: AnyNode | undefined, name: string, otherwise: number): number {
  if (!node) return otherwise
  if (node.type === 'Literal' && typeof node.value === 'number') return node.value
  throw new Error(`its ${name} in defineOptions() must be a plain number`)
}

/** Of Vue's `NodeTypes` and `ElementTypes`. */
const ELEMENT = 1
const NATIVE = 0
const SHAPE_TAGS = new Set(SHAPE_NAMES.map(name => name.toLowerCase()))

/** Those of a template, but for what is within a shape or a renderer. */
function outerElementsOf(nodes: TemplateChildNode[]): { tag: string, isNative: boolean }[] {
  return nodes.flatMap((node) => {
    if (node.type !== ELEMENT) return []
    const tag = node.tag.replace('-', '').toLowerCase()
    const isLeaf = SHAPE_TAGS.has(tag) || tag === 'canvasrenderer'
    return [{ tag, isNative: node.tagType === NATIVE }, ...isLeaf ? [] : outerElementsOf(node.children)]
  })
}

/** Only rendering tells, but a template with shapes and no HTML around them never is. */
export async function mayBeHtml({ file }: Found, nuxt: Nuxt): Promise<boolean> {
  const { template } = useCompiler(nuxt).parse(await readFile(file, 'utf8'), { filename: file }).descriptor
  const elements = outerElementsOf(template?.ast?.children ?? [])
  return elements.some(({ isNative }) => isNative) || !elements.some(({ tag }) => SHAPE_TAGS.has(tag))
}

/** What the server must know of a card without running it: its size, and the types of its props. */
export async function describeCard(card: Found, nuxt: Nuxt): Promise<Named> {
  const { name, file } = card
  try {
    const { parse, compileScript } = useCompiler(nuxt)
    const source = await readFile(file, 'utf8')
    const { descriptor } = parse(source, { filename: file })
    const fs = { fileExists: existsSync, readFile: (path: string) => readFileSync(path, 'utf8') }
    const hasScript = descriptor.script ?? descriptor.scriptSetup
    const script = hasScript ? compileScript(descriptor, { id: name, fs }).content : ''
    const exported = parseModule((await transform(script, { loader: 'ts' })).code).flatMap(node => [...walk(node)])
    const holdsOptions = (node: AnyNode): boolean =>
      entriesOf(node).some(([key]) => key === '__name' || key === 'props')
    const definition = exported.find(
      node => node.type === 'ExportDefaultDeclaration' && [...walk(node)].some(holdsOptions),
    )
    const objects = definition ? [...walk(definition)] : exported
    const all = objects.slice(0, objects.findIndex(holdsOptions) + 1)
    const options = new Map(all.filter(node => definition || holdsOptions(node)).flatMap(entriesOf))
    const width = sideOf(options.get('width'), 'width', 1200)
    const height = sideOf(options.get('height'), 'height', 630)
    const kinds = kindsOf(options.get('props'), source)
    return { width, height, props: {}, kinds, mayBeHtml: await mayBeHtml(card, nuxt) }
  }
  catch (cause) {
    throw new Error(`[nuxt-canvas] The card "${name}" cannot be read: ${messageOf(cause)}`, { cause })
  }
}
