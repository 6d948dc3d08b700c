import { quote, refuse } from './refusal'

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`
}

/** Fills in a named drawing's defaults. Anyone can pack a URL, so kinds are checked whichever way the props came. */
export function withDefaults(props: object, drawing: { props: object, kinds?: object }): Record<string, unknown> {
  const given = new Map<string, unknown>(Object.entries(props))
  return Object.fromEntries(Object.entries(drawing.kinds ?? drawing.props).map(([name, sample]: [string, unknown]) => {
    const value = given.get(name) ?? Reflect.get(drawing.props, name)
    if (sample != null && value !== undefined && kindOf(value) !== kindOf(sample)) {
      refuse(400, `"${name}" must be ${kindOf(sample)}, not ${quote(value)}`)
    }
    return [name, value]
  }))
}
