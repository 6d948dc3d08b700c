import { refuse } from '../../order/refusal'
import type { Registered } from './rules'
import { isCall, isWord } from './values'
import type { Value } from './values'

/** Variables that each name the one before twice would otherwise make a value of any size. */
const MAX_PARTS = 4096
const MAX_CHAIN = 64

export const hasVariable = (values: Value[]): boolean =>
  values.some(value => isCall(value, 'var') || hasVariable(value.values))

const countParts = (values: Value[]): number => values.reduce((count, value) => count + 1 + countParts(value.values), 0)

/** An element's custom properties. Each is worked out when it is first asked for. */
export class Variables {
  readonly #declared: Map<string, Value[]>
  readonly #parent?: Variables
  readonly #registered: Map<string, Registered>
  readonly #known = new Map<string, Value[] | undefined>()
  #chain = 0

  constructor(declared: Map<string, Value[]>, registered: Map<string, Registered>, parent?: Variables) {
    this.#declared = declared
    this.#registered = registered
    this.#parent = parent
  }

  /** With each `var()` filled in. Nothing if one has neither a value nor a fallback. */
  fill(values: Value[]): Value[] | undefined {
    const filled: Value[] = []
    let parts = 0
    for (const value of values) {
      const found = this.#fillOne(value)
      if (!found) return
      parts += countParts(found)
      if (parts > MAX_PARTS) refuse(413, `A value with var() has more than the limit of ${MAX_PARTS} parts`)
      filled.push(...found)
    }
    return filled
  }

  #fillOne(value: Value): Value[] | undefined {
    if (!value.values.length) return [value]
    if (isCall(value, 'var')) {
      const [name, comma, ...fallback] = value.values
      return this.#valueOf(name!.text) ?? (comma && this.fill(fallback))
    }
    const values = this.fill(value.values)
    return values && [{ ...value, values }]
  }

  #valueOf(name: string): Value[] | undefined {
    if (this.#known.has(name)) return this.#known.get(name)
    if (this.#chain > MAX_CHAIN) refuse(413, `Variables refer to each other more than the limit of ${MAX_CHAIN} deep`)
    // One that refers to itself finds nothing.
    this.#known.set(name, undefined)
    this.#chain++
    try {
      const value = this.#workOut(name)
      this.#known.set(name, value)
      return value
    }
    catch (error) {
      this.#known.delete(name)
      throw error
    }
    finally {
      this.#chain--
    }
  }

  #workOut(name: string): Value[] | undefined {
    const declared = this.#declared.get(name)
    const { inherits = true, initial } = this.#registered.get(name) ?? {}
    const only = declared?.length === 1 ? declared[0] : undefined
    if (isWord(only, 'initial')) return initial
    if (declared && !isWord(only, 'inherit', 'unset')) return this.fill(declared) ?? initial
    return (inherits || isWord(only, 'inherit')) && this.#parent ? this.#parent.#valueOf(name) : initial
  }
}
