import type { Element } from 'domhandler'
import { quote, refuse } from '../../order/refusal'
import { checkSupport, matchesMedia } from './conditions'
import type { HasSupport, Verdict, Viewport } from './conditions'
import { Matchers, nameOfSelector, subjectsOf } from './selectors'
import type { Matcher, Subject } from './selectors'
import type { Rule, Sheet } from './sheet'
import { parseValues } from './values'
import type { Value } from './values'

/** One selector of a rule, with its place in the cascade. */
export interface Entry extends Subject {
  rule: Rule
  order: number
  /** Higher for a later layer, and highest outside any. */
  rank: number
  matches?: Matcher
}

/** An `@media` or an `@supports` around a rule. */
interface Condition {
  source: string
  verdict: Verdict
  /** Without a verdict, as in a browser that lacks the feature. */
  applies: boolean
}

/** What a meter is told for one node that a selector looks at. */
const STEPS_PER_VISIT = 0.1
const MAX_LAYER_DEPTH = 64

export interface Registered {
  inherits: boolean
  initial?: Value[]
}

/** A layer's own rules come after those of the layers within it. */
function rankLayers(names: string[]): Map<string, number> {
  const children = new Map<string, Set<string>>()
  for (const name of names) {
    let parent = ''
    const parts = name.split('.')
    if (parts.length > MAX_LAYER_DEPTH) refuse(413, `Layers are nested more than the limit of ${MAX_LAYER_DEPTH} deep`)
    for (const part of parts) {
      const path = `${parent}.${part}`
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
  readonly #matchers = new Matchers()
  readonly #conditions = new Map<string, Condition>()
  readonly #viewport: Viewport
  readonly #hasSupport?: HasSupport
  #count = 0

  constructor(sheets: Sheet[], viewport: Viewport, hasSupport?: HasSupport) {
    this.#viewport = viewport
    this.#hasSupport = hasSupport
    const ranks = rankLayers(sheets.flatMap(sheet => sheet.layers))
    for (const rule of sheets.flatMap(sheet => sheet.rules)) {
      const conditions = [
        ...rule.media?.map(query => this.#judge('@media', query)) ?? [],
        ...rule.supports?.map(query => this.#judge('@supports', query)) ?? [],
      ]
      if (conditions.some(({ verdict }) => verdict === false)) continue
      const rank = ranks.get(rule.layer === undefined ? '' : `.${rule.layer}`)!
      const doubted = conditions.find(({ verdict }) => verdict === undefined)
      if (conditions.every(({ applies }) => applies)) this.#add(rule, rank, rule.unsupported)
      if (doubted) this.#add(rule, rank, quote(doubted.source))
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
    this.#matchers.onVisit = () => onTry(STEPS_PER_VISIT)
    const matched = candidates.filter((entry) => {
      entry.matches ??= this.#compile(entry)
      return entry.matches(element)
    })
    return matched.sort((a, b) => a.rank - b.rank || a.specificity - b.specificity || a.order - b.order)
  }

  #judge(keyword: '@media' | '@supports', query: string): Condition {
    const source = `${keyword} ${query}`
    if (!this.#conditions.has(source)) {
      const decide = (otherwise?: false): Verdict => keyword === '@media'
        ? matchesMedia(query, this.#viewport)
        : checkSupport(parseValues(query), this.#hasSupport, otherwise)
      const verdict = decide()
      this.#conditions.set(source, { source, verdict, applies: verdict ?? !!decide(false) })
    }
    return this.#conditions.get(source)!
  }

  #add(rule: Rule, rank: number, unsupported?: string): void {
    for (const subject of subjectsOf(rule.selector)) {
      const entry = { ...subject, rule, rank, order: this.#count++, unsupported: unsupported ?? subject.unsupported }
      if (!this.#byKey.has(subject.key)) this.#byKey.set(subject.key, [])
      this.#byKey.get(subject.key)!.push(entry)
    }
  }

  #compile(entry: Entry): Matcher {
    const exact = this.#matchers.exact(entry.parts)
    if (!exact) entry.unsupported ??= nameOfSelector(entry.rule.selector)
    return exact ?? this.#matchers.loose(entry.parts)
  }
}
