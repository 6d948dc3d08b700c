// From an element's declarations to its computed values.
import type { Viewport } from '../css/conditions'
import type { Registered } from '../css/rules'
import type { Declaration } from '../css/sheet'
import { cssOf, isWord, parseValues } from '../css/values'
import type { Value } from '../css/values'
import { hasVariable, Variables } from '../css/variables'
import { physicalName } from './names'
import { hasNoEffect, inheritFrom, LONGHANDS } from './properties'
import type { Property, Style } from './properties'
import type { Context } from './readers'
import { SHORTHANDS } from './shorthands'
import { FIRST } from './text'

export interface Computed {
  style: Style
  variables: Variables
  /** The longhands that were declared for the element itself. */
  declared: Set<string>
  /** The declarations that are outside the subset. */
  unsupported: string[]
}

export interface Surroundings {
  viewport: Viewport
  registered: Map<string, Registered>
  /** Nothing while the root itself is computed. */
  rootFontSize?: number
  /** The pixels in `ch`, `ex` or `lh`. */
  measureUnit: (unit: string, style: Style) => number | undefined
}

/** What one declaration says of one longhand. */
interface Candidate {
  values: Value[]
  /** The declaration, as it is named if it cannot be read. */
  name: string
  whole: Value[]
}

const [INITIAL, UNSET] = ['initial', 'unset'].map(parseValues) as [Value[], Value[]]
const WIDE_KEYWORDS = ['initial', 'inherit', 'unset', 'revert', 'revert-layer']
const ORDER = Object.keys(FIRST)

const parsed = new WeakMap<Declaration, Value[]>()

function valuesOf(declaration: Declaration): Value[] {
  if (!parsed.has(declaration)) parsed.set(declaration, parseValues(declaration[1]))
  return parsed.get(declaration)!
}

const isWide = (values: Value[]): boolean => values.length === 1 && isWord(values[0], ...WIDE_KEYWORDS)

function viewportUnit(unit: string, { width, height }: Viewport): number | undefined {
  const [, side = ''] = /^[sld]?v([whib]|min|max)$/.exec(unit) ?? []
  const sides = { w: width, i: width, h: height, b: height, min: Math.min(width, height), max: Math.max(width, height) }
  return side ? sides[side as keyof typeof sides] / 100 : undefined
}

class Computation {
  readonly style: Style
  readonly candidates = new Map<string, Candidate[]>()
  /** By property, so that a later declaration takes the place of an earlier one. */
  readonly unsupported = new Map<string, string>()
  readonly #parent: Style
  readonly #context: Context

  constructor(parent: Style, { viewport, rootFontSize, measureUnit }: Surroundings) {
    const style = inheritFrom(parent)
    this.style = style
    this.#parent = parent
    this.#context = {
      inherited: { fontSize: parent['font-size'], fontWeight: parent['font-weight'] },
      color: () => style.color,
      isDark: () => usesDarkScheme(style, viewport),
      units(unit) {
        if (unit === 'em') return style['font-size']
        if (unit === 'rem') return rootFontSize ?? style['font-size']
        return viewportUnit(unit, viewport) ?? measureUnit(unit, style)
      },
    }
  }

  add(given: string, whole: Value[], isRtl: boolean): void {
    const name = physicalName(given, isRtl)
    const shorthand = SHORTHANDS.get(name)
    const longhands = shorthand?.longhands ?? (LONGHANDS.has(name) ? [name] : [])
    const parts = shorthand && !isWide(whole) ? shorthand.split(whole) : longhands.map(() => whole)
    this.unsupported.delete(name)
    if (!parts || !longhands.length) {
      if (!hasNoEffect(name, cssOf(whole))) this.unsupported.set(name, `${given}: ${cssOf(whole)}`)
      return
    }
    longhands.forEach((longhand, index) => {
      const physical = physicalName(longhand, isRtl)
      if (!this.candidates.has(physical)) this.candidates.set(physical, [])
      this.candidates.get(physical)!.push({ values: parts[index] ?? INITIAL, name: given, whole })
    })
  }

  /** The last declaration that can be read wins. */
  settle(property: string): void {
    for (const { values, name, whole } of this.candidates.get(property)?.toReversed() ?? []) {
      const value = this.#read(property as Property, values)
      if (value !== undefined) return void Reflect.set(this.style, property, value)
      this.unsupported.set(name, `${name}: ${cssOf(whole)}`)
    }
  }

  #read(property: Property, values: Value[]): unknown {
    const { initial, inherits, read } = LONGHANDS.get(property)!
    if (!isWide(values)) return read(values, this.#context)
    const keyword = values[0]!.text
    return keyword === 'inherit' || (inherits && keyword !== 'initial') ? this.#parent[property] : initial
  }
}

export function usesDarkScheme({ 'color-scheme': schemes }: Style, { isDark }: Viewport): boolean {
  return schemes.includes('dark') && (isDark || !schemes.includes('light'))
}

/** `declarations` are in the order of the cascade, the weakest first. */
export function compute(
  declarations: Declaration[],
  parent: Pick<Computed, 'style' | 'variables'>,
  surroundings: Surroundings,
): Computed {
  const isCustom = ([name]: Declaration): boolean => name.startsWith('--')
  const custom = new Map(declarations.filter(isCustom).map(declaration => [declaration[0], valuesOf(declaration)]))
  const variables = new Variables(custom, surroundings.registered, parent.variables)
  const filled = declarations.filter(declaration => !isCustom(declaration) && declaration[1]).map((declaration) => {
    const given = valuesOf(declaration)
    const values = hasVariable(given) ? variables.fill(given) : given
    return { name: declaration[0], values: values?.length ? values : UNSET }
  })
  const direction = filled.findLast(({ name }) => name === 'direction')?.values[0]?.text
  const isRtl = (direction === 'ltr' || direction === 'rtl' ? direction : parent.style.direction) === 'rtl'

  const computation = new Computation(parent.style, surroundings)
  for (const { name, values } of filled) computation.add(name, values, isRtl)
  const declared = new Set(computation.candidates.keys())
  for (const property of new Set([...ORDER, ...declared])) computation.settle(property)
  return { style: computation.style, variables, declared, unsupported: [...computation.unsupported.values()] }
}
