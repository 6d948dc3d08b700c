/** What a reader returns for a value that the standard ignores. */
export const IGNORED: unique symbol = Symbol()

/** How one field of an instruction is checked, and brought into the one form that the player knows. */
export interface Field<Value = unknown, Input = Value> {
  /** Returns a copy that shares nothing with its input, or throws `Invalid`. */
  read: (value: unknown) => Value | typeof IGNORED
  optional?: boolean
  /** Another name under which a list may give the field. */
  alias?: string
  /** The keywords of an enumeration, or the parts of a composite, for the JSON Schema. */
  keywords?: readonly string[]
  item?: Field
  fields?: Fields
  /** Never set: carries the type that users write. */
  input?: Input
}

export type Fields = Record<string, Field>
type OptionalKeys<F> = { [K in keyof F]: F[K] extends { optional: true } ? K : never }[keyof F]
type ValueOf<F> = F extends Field<infer Value, unknown> ? Value : never
type InputOf<F> = F extends { input?: infer Input } ? Input : never
export type Flatten<T> = { [K in keyof T]: T[K] } & {}
type RequiredKeys<F> = Exclude<keyof F, OptionalKeys<F>>
/** The fields as the player gets them. */
export type Values<F> = Flatten<{ [K in RequiredKeys<F>]: ValueOf<F[K]> } & { [K in OptionalKeys<F>]?: ValueOf<F[K]> }>
/** The fields as users write them. Mapping over `keyof F` keeps each field's doc comment. */
export type Inputs<F> = Flatten<
  & { [K in keyof F as Exclude<K, OptionalKeys<F>>]: InputOf<F[K]> }
  & { [K in keyof F as Extract<K, OptionalKeys<F>>]?: InputOf<F[K]> }
>

/** A field that makes its instruction invalid. */
export class Invalid extends Error {
  field?: string
}

export function fail(message: string, field?: string): never {
  throw Object.assign(new Invalid(message), { field })
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A field's own name, or its alias if `source` has only that. */
function nameIn(source: Record<string, unknown>, key: string, { alias }: Field): string {
  const usesAlias = alias && source[key] === undefined && source[alias] !== undefined
  return usesAlias ? alias : key
}

/** Reads every field of `source`. If one is ignored, returns the first such name in place of the values. */
export function readFields(fields: Fields, source: Record<string, unknown>): Record<string, unknown> | string {
  const values: Record<string, unknown> = {}
  let ignored: string | undefined
  let name = ''
  try {
    for (const key in fields) {
      const field = fields[key]!
      name = nameIn(source, key, field)
      const given = source[name]
      if (given === undefined) {
        if (field.optional) continue
        fail('is missing')
      }
      const value = given === null ? IGNORED : field.read(given)
      if (value === IGNORED) ignored ??= name
      else values[key] = value
    }
  }
  catch (error) {
    if (error instanceof Invalid) error.field = error.field ? `${name}.${error.field}` : name
    throw error
  }
  return ignored ?? values
}

export const number: Field<number> = {
  read(input) {
    const isNumeral = typeof input === 'string' && input.trim() && !Number.isNaN(Number(input))
    const value = isNumeral ? Number(input) : input
    if (typeof value !== 'number') fail('must be a number')
    return Number.isFinite(value) ? value : IGNORED
  },
}

export const string: Field<string> = {
  read: value => typeof value === 'string' ? value : fail('must be a string'),
}

export const boolean: Field<boolean> = {
  read: value => typeof value === 'boolean' ? value : fail('must be true or false'),
}

export const text: Field<string, string | number> = {
  read(value) {
    if (typeof value !== 'number') return string.read(value)
    return Number.isFinite(value) ? `${value}` : IGNORED
  },
}

export function optional<Value, Input>(field: Field<Value, Input>): Field<Value, Input> & { optional: true } {
  return { ...field, optional: true }
}

/** Narrows a field: a value that fails `test` is ignored. */
export const where = <Value>(field: Field<Value>, test: (value: Value) => unknown): Field<Value> => ({
  ...field,
  read(input) {
    const value = field.read(input)
    return value !== IGNORED && test(value) ? value : IGNORED
  },
})

/** A keyword for a property. The standard ignores an unknown one. */
export const keyword = <const Keyword extends string>(...keywords: Keyword[]): Field<Keyword> =>
  ({ ...where(string as Field<Keyword>, value => keywords.includes(value)), keywords })

/** A keyword for a method. The standard throws on an unknown one. */
export const choice = <const Keyword extends string>(...keywords: Keyword[]): Field<Keyword> => ({
  keywords,
  read: value => keywords.find(known => known === value) ?? fail(`must be one of "${keywords.join('", "')}"`),
})

export const list = <Value, Input>(item: Field<Value, Input>): Field<Value[], readonly Input[]> => ({
  item,
  read(input) {
    if (!Array.isArray(input)) fail('must be a list')
    const values = Array.from(input, (value: unknown) => value === null ? IGNORED : item.read(value))
    return values.includes(IGNORED) ? IGNORED : values as Value[]
  },
})

export const object = <F extends Fields>(fields: F): Field<Values<F>, Inputs<F>> => ({
  fields,
  read(input) {
    const values = readFields(fields, isRecord(input) ? input : fail('must be an object'))
    return typeof values === 'string' ? IGNORED : values as Values<F>
  },
})
