import { compile } from 'css-select'
import { AttributeAction, isTraversal, parse, SelectorType } from 'css-what'
import type { Selector } from 'css-what'
import { isTag } from 'domhandler'
import type { AnyNode, Element } from 'domhandler'
import { DomUtils } from 'htmlparser2'
import { sum } from '../../../core/flex/item'
import { quote } from '../../order/refusal'
import { isMark, parseValues, splitAt } from './values'
import type { Value } from './values'

export type Pseudo = 'before' | 'after' | 'marker'

export type Matcher = (element: Element) => boolean

/** One selector of a rule's list. */
export interface Subject {
  /** What an element must have for it to be tried: `#id`, `.class`, a tag, or `*`. */
  key: string
  specificity: number
  /** The pseudo-element that it styles. */
  pseudo?: string
  parts: Selector[]
  /** What keeps its rule from being applied, and is named with the elements that it matches. */
  unsupported?: string
}

/** Of one selector. Matching goes a call deeper for each. */
const MAX_PARTS = 1000
const WEIGHT = { id: 1 << 20, class: 1 << 10, tag: 1 }
/** Nothing in a picture is in one of these states. */
const STATES = new Set([
  'hover', 'active', 'visited', 'focus', 'focus-visible', 'focus-within', 'target', 'host', 'open', 'popover-open',
  'modal', 'fullscreen', 'invalid', 'user-invalid', 'user-valid', 'indeterminate', 'placeholder-shown', 'autofill',
  'valid', 'default', 'in-range', 'out-of-range', 'host-context', 'state', 'picture-in-picture', 'playing', 'paused',
  'active-view-transition', 'active-view-transition-type',
])
/** Pseudo-classes of other browsers, and Chromium's own of forms and media. */
const PREFIXED = /^-(?!webkit-any)/
const DRAWN = new Set(['before', 'after', 'marker'])
/** Pseudo-elements of forms, scroll bars, shadow trees, transitions, and of what a visitor does. */
const NEVER_SHOWN = new RegExp(`^(?:${[
  '-.*', 'selection', 'placeholder', 'backdrop', 'file-selector-button', 'picker.*', 'checkmark', 'cue', 'part',
  'slotted', 'view-transition.*', 'highlight', '(?:target|search)-text', '(?:spelling|grammar)-error',
].join('|')})$`)
const ANY: Selector = { type: SelectorType.Universal, namespace: null }
const NEVER: Selector = { type: SelectorType.Pseudo, name: 'hover', data: null }

function inherited(element: Element, attribute: string): string {
  let node: AnyNode | null = element
  while (node && isTag(node) && !node.attribs[attribute]) node = node.parent
  return node && isTag(node) ? node.attribs[attribute]!.toLowerCase() : ''
}

const PSEUDOS: Record<string, (element: Element, data?: string | null) => boolean> = {
  hover: _ => false,
  defined: ({ name }) => name === 'canvas-card' || !name.includes('-'),
  dir: (element, data) => (inherited(element, 'dir') || 'ltr') === data,
  lang: (element, data) =>
    (data ?? '').split(',').some(code => `${inherited(element, 'lang')}-`.startsWith(`${code.trim().toLowerCase()}-`)),
}

function keyOf(part: Selector): string | undefined {
  if (part.type === SelectorType.Tag) return part.name.toLowerCase()
  // Only `.a` and `#a` say how they treat case.
  if (part.type !== SelectorType.Attribute || part.ignoreCase !== 'quirks') return
  return (part.action === AttributeAction.Element ? '.' : '#') + part.value
}

function weightOf(part: Selector): number {
  if (part.type === SelectorType.Attribute) return keyOf(part)?.startsWith('#') ? WEIGHT.id : WEIGHT.class
  if (part.type === SelectorType.Tag || part.type === SelectorType.PseudoElement) return WEIGHT.tag
  if (part.type !== SelectorType.Pseudo || part.name === 'where') return 0
  return Array.isArray(part.data) ? Math.max(0, ...part.data.map(specificityOf)) : WEIGHT.class
}

const specificityOf = (parts: Selector[]): number => parts.reduce((sum, part) => sum + weightOf(part), 0)

/** Every state becomes one that the library is told of. */
function withPlainStates(part: Selector): Selector {
  if (part.type !== SelectorType.Pseudo) return part
  if (STATES.has(part.name) || PREFIXED.test(part.name)) return NEVER
  return Array.isArray(part.data) ? { ...part, data: part.data.map(parts => parts.map(withPlainStates)) } : part
}

function toSubject(given: Selector[]): Subject {
  const pseudo = given.find(part => part.type === SelectorType.PseudoElement)?.name
  const parts = given.map(part => part.type === SelectorType.PseudoElement ? ANY : withPlainStates(part))
  const keys = parts.slice(parts.findLastIndex(isTraversal) + 1).flatMap(part => keyOf(part) ?? [])
  return {
    key: keys.find(key => /^[#.]/.test(key)) ?? keys[0] ?? '*',
    specificity: specificityOf(given),
    pseudo,
    parts,
    unsupported: pseudo && !DRAWN.has(pseudo) ? `::${pseudo}` : undefined,
  }
}

const canMatch = ({ parts, pseudo = '' }: Subject): boolean => !NEVER_SHOWN.test(pseudo) && !parts.includes(NEVER)

export const nameOfSelector = (selectors: string): string => `The selector ${quote(selectors)}`

/** The last class, id or type in a selector that cannot be parsed. */
function lastNameIn(values: Value[]): string {
  const at = values.findLastIndex(({ kind }, index) => kind === 'word' && !isMark(values[index - 1], ':'))
  return at < 0 ? '*' : (isMark(values[at - 1], '.') ? '.' : '') + values[at]!.source
}

const countParts = (parts: Selector[]): number => sum(parts.map(part =>
  part.type === SelectorType.Pseudo && Array.isArray(part.data) ? 1 + sum(part.data.map(countParts)) : 1))

function tryToParse(selectors: string): Subject[] | undefined {
  try {
    const all = parse(selectors)
    return all.some(parts => countParts(parts) > MAX_PARTS) ? undefined : all.map(toSubject)
  }
  catch {
    return undefined
  }
}

/** Those of a list of selectors that anything in a card could match. */
export function subjectsOf(selectors: string): Subject[] {
  const parsed = tryToParse(selectors)
  if (parsed) return parsed.filter(canMatch)
  const unsupported = nameOfSelector(selectors)
  return splitAt(parseValues(selectors), ',').flatMap(values => tryToParse(lastNameIn(values)) ?? [])
    .map(subject => ({ ...subject, unsupported }))
}

/** Compiles selectors. `onVisit` hears of each node that matching looks at, since it may backtrack without end. */
export class Matchers {
  onVisit = (): void => {}
  readonly #adapter = {
    ...DomUtils,
    isTag: (node: AnyNode): node is Element => {
      this.onVisit()
      return isTag(node)
    },
  }

  /** Nothing if the library lacks a part of it. */
  exact(parts: Selector[]): Matcher | undefined {
    try {
      const options = { adapter: this.#adapter, pseudos: PSEUDOS, relativeSelector: false }
      return compile<AnyNode, Element>([[...parts]], options)
    }
    catch {
      return undefined
    }
  }

  /** For what a selector may match, without the parts that the library lacks. */
  loose(parts: Selector[]): Matcher {
    return this.exact(this.#loosened(parts)) ?? (() => false)
  }

  #loosened(parts: Selector[]): Selector[] {
    return parts.map((part): Selector => {
      if (part.type === SelectorType.ColumnCombinator) return { type: SelectorType.Descendant }
      if (part.type === SelectorType.Tag) return { ...part, namespace: null }
      if (part.type === SelectorType.Attribute) return { ...part, namespace: null }
      if (isTraversal(part) || this.exact([part])) return part
      if (part.type !== SelectorType.Pseudo || !Array.isArray(part.data) || part.name === 'not') return ANY
      return { ...part, data: part.data.map(inner => this.#loosened(inner)) }
    })
  }
}
