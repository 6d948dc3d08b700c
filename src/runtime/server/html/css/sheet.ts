import { quote } from '../../order/refusal'
import { checkSupport } from './conditions'
import { isCall, isMark, isWord, parseValues, splitAt } from './values'
import type { Value } from './values'

export type Declaration = [name: string, css: string, isImportant?: true]

export interface Rule {
  selector: string
  declarations: Declaration[]
  /** The path of its layer, joined by dots. */
  layer?: string
  media?: string[]
  supports?: string[]
  /** An at-rule around it which cards do not have. */
  unsupported?: string
}

/** A stylesheet as plain data, which the build writes and the server reads. */
export interface Sheet {
  /** In the order in which they are first named. */
  layers: string[]
  rules: Rule[]
  /** What `@property` has registered. */
  properties: Record<string, { inherits: boolean, initial?: string }>
}

type Scope = Pick<Rule, 'layer' | 'media' | 'supports' | 'unsupported'>

const sourceOf = (values: Value[], css: string): string =>
  values.length ? css.slice(values[0]!.from, values.at(-1)!.to) : ''

function declarationsIn(values: Value[], css: string): Declaration[] {
  return splitAt(values, ';').flatMap(([name, colon, ...rest]): Declaration[] => {
    if (name?.kind !== 'word' || !isMark(colon, ':')) return []
    const isImportant = isMark(rest.at(-2), '!') && isWord(rest.at(-1), 'important')
    return [isImportant ? [name.text, sourceOf(rest.slice(0, -2), css), true] : [name.text, sourceOf(rest, css)]]
  })
}

/** Those of a `style` attribute. */
export const readDeclarations = (css: string): Declaration[] => declarationsIn(parseValues(css), css)

class SheetReader {
  readonly sheet: Sheet = { layers: [], rules: [], properties: {} }
  readonly #css: string

  constructor(css: string) {
    this.#css = css
  }

  readRules(values: Value[], scope: Scope): void {
    let prelude: Value[] = []
    for (const value of values) {
      if (!isCall(value, '{') && !isMark(value, ';')) {
        prelude.push(value)
        continue
      }
      if (prelude[0]?.text.startsWith('@')) this.#readAtRule(prelude, value, scope)
      else this.#readStyleRule(prelude, value, scope)
      prelude = []
    }
  }

  #readStyleRule(prelude: Value[], { values }: Value, scope: Scope): void {
    const selector = sourceOf(prelude, this.#css)
    const declarations = declarationsIn(values, this.#css)
    if (declarations.length) this.sheet.rules.push({ selector, declarations, ...scope })
    // The build has flattened all but the CSS that arrives with a card's own HTML.
    if (!values.some(value => isCall(value, '{'))) return
    this.sheet.rules.push({ selector, declarations: [], ...scope, unsupported: 'nested rules in a <style> element' })
  }

  #readAtRule([keyword, ...prelude]: Value[], block: Value, scope: Scope): void {
    const name = keyword!.text
    const source = sourceOf(prelude, this.#css)
    if (name === '@media') this.readRules(block.values, { ...scope, media: [...scope.media ?? [], source] })
    if (name === '@supports' && checkSupport(prelude) !== false) {
      this.readRules(block.values, { ...scope, supports: [...scope.supports ?? [], source] })
    }
    if (name === '@import') {
      this.sheet.rules.push({ selector: 'html', declarations: [], unsupported: quote(`@import ${source}`) })
    }
    if (name === '@container' || name === '@scope') this.readRules(block.values, { ...scope, unsupported: name })
    if (name === '@property') {
      const given = new Map(declarationsIn(block.values, this.#css).map(([key, css]) => [key, css]))
      this.sheet.properties[source] = {
        inherits: given.get('inherits') === 'true',
        initial: given.get('initial-value'),
      }
    }
    if (name !== '@layer') return
    const names = splitAt(prelude, ',').map(part => sourceOf(part, this.#css) || `(${this.#css.length} ${block.from})`)
    const layers = names.map(own => scope.layer ? `${scope.layer}.${own}` : own)
    for (const layer of layers) this.sheet.layers.push(layer)
    this.readRules(block.values, { ...scope, layer: layers[0] })
  }
}

/** Reads CSS without nesting. At-rules that cannot change a still picture are left out. */
export function readSheet(css: string): Sheet {
  const reader = new SheetReader(css)
  reader.readRules(parseValues(css), {})
  return reader.sheet
}
