import { quote, refuse } from './refusal'

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`
}

/** Fills in a named drawing's defaults. Anyone can pack a URL, so kinds are checked whichever way the props came. */
export function withDefaults(props: object, defaults: object): Record<string, unknown> {
  const given = new Map<string, unknown>(Object.entries(props))
  return Object.fromEntries(Object.entries(defaults).map(([name, preset]: [string, unknown]) => {
    const value = given.get(name) ?? preset
    if (preset != null && kindOf(value) !== kindOf(preset)) {
      refuse(400, `"${name}" must be ${kindOf(preset)}, not ${quote(value)}`)
    }
    return [name, value]
  }))
}
