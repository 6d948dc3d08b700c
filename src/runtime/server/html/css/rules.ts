import type { Element } from 'domhandler'
import { matchesMedia } from './conditions'
import type { Viewport } from './conditions'
import { subjectsOf, toMatcher } from './selectors'
import type { Subject } from './selectors'
import type { Rule, Sheet } from './sheet'
import { parseValues } from './values'
import type { Value } from './values'

/** One selector of a rule, with its place in the cascade. */
export interface Entry extends Subject {
  rule: Rule
  order: number
  /** Higher for a later layer, and highest outside any. */
  rank: number
  matches?: (element: Element) => boolean
}

export interface Registered {
  inherits: boolean
  initial?: Value[]
}

/** A layer's own rules come after those of the layers within it. */
function rankLayers(names: string[]): Map<string, number> {
  const children = new Map<string, Set<string>>()
  for (const name of names) {
    let parent = ''
    for (const part of name.split('.')) {
      const path = parent ? `${parent}.${part}` : part
      children.set(parent, (children.get(parent) ?? new Set<string>()).add(path))
      parent = path
    }
  }
  const inOrder = (path: string): string[] => [...[...children.get(path) ?? []].flatMap(inOrder), path]
  return new Map(inOrder('').map((path, rank) => [path, rank]))
}

/** Some stylesheets on one viewport, indexed so that an element tries few of their rules. */
export class Rules {
  readonly properties = new Map<string, Registered>()
  readonly #byKey = new Map<string, Entry[]>()

  constructor(sheets: Sheet[], viewport: Viewport) {
    const ranks = rankLayers(sheets.flatMap(sheet => sheet.layers))
    let order = 0
    for (const rule of sheets.flatMap(sheet => sheet.rules)) {
      if (rule.media?.some(query => !matchesMedia(query, viewport))) continue
      for (const subject of subjectsOf(rule.selector)) {
        if (!this.#byKey.has(subject.key)) this.#byKey.set(subject.key, [])
        this.#byKey.get(subject.key)!.push({ ...subject, rule, order: order++, rank: ranks.get(rule.layer ?? '')! })
      }
    }
    for (const [name, { inherits, initial }] of sheets.flatMap(sheet => Object.entries(sheet.properties))) {
      this.properties.set(name, { inherits, initial: initial === undefined ? undefined : parseValues(initial) })
    }
  }

  /** Those that match an element or one of its pseudo-elements, the weakest first. `onTry` hears of the work. */
  matching(element: Element, onTry: (count: number) => void): Entry[] {
    const { id, class: classes = '' } = element.attribs
    const keys = new Set(['*', element.name.toLowerCase(), `#${id}`, ...classes.split(/\s+/).map(name => `.${name}`)])
    const candidates = [...keys].flatMap(key => this.#byKey.get(key) ?? [])
    onTry(candidates.length)
    const matched = candidates.filter((entry) => {
      entry.matches ??= toMatcher(entry)
      return entry.matches(element)
    })
    return matched.sort((a, b) => a.rank - b.rank || a.specificity - b.specificity || a.order - b.order)
  }
}
