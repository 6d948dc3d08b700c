// From an element's declarations to its computed values.
import type { Viewport } from '../css/conditions'
import type { Registered } from '../css/rules'
import type { Declaration } from '../css/sheet'
import { cssOf, isWord, parseValues } from '../css/values'
import type { Value } from '../css/values'
import { hasVariable, Variables } from '../css/variables'
import { physicalName } from './names'
import { hasNoEffect, inheritFrom, INITIAL as INITIAL_STYLE, LONGHANDS } from './properties'
import type { Property, Style } from './properties'
import type { Context } from './readers'
import { inForce } from './revert'
import type { Layered } from './revert'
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

export interface Cascaded {
  declaration: Declaration
  layer: number
}

interface Given extends Layered {
  name: string
}

/** What one declaration says of one longhand. */
interface Candidate extends Given {
  /** The declaration's values, as it is named if it cannot be read. */
  whole: Value[]
}

const [INITIAL, UNSET] = ['initial', 'unset'].map(parseValues) as [Value[], Value[]]
const WIDE_KEYWORDS = ['initial', 'inherit', 'unset', 'revert', 'revert-layer']
const ORDER = Object.keys(FIRST)
const ALL = [...LONGHANDS.keys()].filter(name => name !== 'direction' && name !== 'unicode-bidi')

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

  add({ name: given, values: whole, layer }: Given, isRtl: boolean): void {
    const name = physicalName(given, isRtl)
    const shorthand = SHORTHANDS.get(name)
    const named = shorthand?.longhands ?? (LONGHANDS.has(name) ? [name] : [])
    const longhands = name === 'all' && isWide(whole) ? ALL : named
    const parts = shorthand && !isWide(whole) ? shorthand.split(whole) : longhands.map(() => whole)
    this.unsupported.delete(name)
    if (!parts || !longhands.length) {
      if (!hasNoEffect(name, cssOf(whole))) this.unsupported.set(name, `${given}: ${cssOf(whole)}`)
      return
    }
    longhands.forEach((longhand, index) => {
      const physical = physicalName(longhand, isRtl)
      if (!this.candidates.has(physical)) this.candidates.set(physical, [])
      this.candidates.get(physical)!.push({ values: parts[index] ?? INITIAL, name: given, whole, layer })
    })
  }

  /** The last declaration that can be read wins. */
  settle(property: string): void {
    for (const { values, name, whole } of inForce(this.candidates.get(property) ?? [])) {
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

/** Whether cards have a property, and can read those values of it if any are given. */
export function canRead(name: string, values: Value[] | undefined, viewport: Viewport): boolean {
  const measureUnit = (unit: string): number | undefined => ['ch', 'ex', 'lh'].includes(unit) ? 1 : undefined
  const computation = new Computation(INITIAL_STYLE, { viewport, registered: new Map(), measureUnit })
  computation.add({ name, values: values ?? UNSET, layer: 0 }, false)
  for (const property of computation.candidates.keys()) computation.settle(property)
  return computation.candidates.size > 0 && !computation.unsupported.size
}

function customValuesOf(declarations: Cascaded[]): Map<string, Value[]> {
  const byName = new Map<string, Layered[]>()
  for (const { declaration, declaration: [name], layer } of declarations) {
    if (!byName.has(name)) byName.set(name, [])
    byName.get(name)!.push({ values: valuesOf(declaration), layer })
  }
  return new Map([...byName].map(([name, all]) => [name, inForce(all).next().value?.values ?? UNSET]))
}

/** `declarations` are in the order of the cascade, the weakest first. */
export function compute(
  declarations: Cascaded[],
  parent: Pick<Computed, 'style' | 'variables'>,
  surroundings: Surroundings,
): Computed {
  const isCustom = ({ declaration: [name] }: Cascaded): boolean => name.startsWith('--')
  const custom = customValuesOf(declarations.filter(isCustom))
  const variables = new Variables(custom, surroundings.registered, parent.variables)
  const filled = declarations.filter(one => !isCustom(one) && one.declaration[1]).map(({ declaration, layer }) => {
    const given = valuesOf(declaration)
    const values = hasVariable(given) ? variables.fill(given) : given
    return { name: declaration[0], values: values?.length ? values : UNSET, layer }
  })
  const [strongest] = inForce(filled.filter(({ name }) => name === 'direction'))
  const direction = strongest?.values[0]?.text
  const isRtl = (direction === 'ltr' || direction === 'rtl' ? direction : parent.style.direction) === 'rtl'

  const computation = new Computation(parent.style, surroundings)
  for (const given of filled) computation.add(given, isRtl)
  const declared = new Set(computation.candidates.keys())
  for (const property of new Set([...ORDER, ...declared])) computation.settle(property)
  return { style: computation.style, variables, declared, unsupported: [...computation.unsupported.values()] }
}
