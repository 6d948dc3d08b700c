import { compile } from 'css-select'
import { AttributeAction, isTraversal, parse, SelectorType } from 'css-what'
import type { Selector } from 'css-what'
import { isTag } from 'domhandler'
import type { AnyNode, Element } from 'domhandler'

export type Pseudo = 'before' | 'after'

/** One selector of a rule's list. */
export interface Subject {
  /** What an element must have for it to be tried: `#id`, `.class`, a tag, or `*`. */
  key: string
  specificity: number
  /** The pseudo-element that it styles. */
  pseudo?: string
  parts: Selector[]
}

const WEIGHT = { id: 1 << 20, class: 1 << 10, tag: 1 }
/** Nothing in a picture is in one of these states. */
const STATES = new Set([
  'hover', 'active', 'visited', 'focus', 'focus-visible', 'focus-within', 'target', 'host', 'open', 'popover-open',
  'modal', 'fullscreen', 'invalid', 'user-invalid', 'user-valid', 'indeterminate', 'placeholder-shown', 'autofill',
])
const DRAWN_OR_NAMED = new Set(['before', 'after', 'first-letter', 'first-line'])

function inherited(element: Element, attribute: string): string {
  let node: AnyNode | null = element
  while (node && isTag(node) && !node.attribs[attribute]) node = node.parent
  return node && isTag(node) ? node.attribs[attribute]!.toLowerCase() : ''
}

const PSEUDOS: Record<string, (element: Element, data?: string | null) => boolean> = {
  ...Object.fromEntries([...STATES].map(name => [name, (_: Element) => false])),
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

function toSubject(given: Selector[]): Subject {
  const pseudo = given.find(part => part.type === SelectorType.PseudoElement)?.name
  const parts = given.map((part): Selector =>
    part.type === SelectorType.PseudoElement ? { type: SelectorType.Universal, namespace: null } : part)
  const keys = parts.slice(parts.findLastIndex(isTraversal) + 1).flatMap(part => keyOf(part) ?? [])
  return {
    key: keys.find(key => /^[#.]/.test(key)) ?? keys[0] ?? '*',
    specificity: specificityOf(given),
    pseudo,
    parts,
  }
}

const canMatch = ({ parts, pseudo }: Subject): boolean => (!pseudo || DRAWN_OR_NAMED.has(pseudo))
  && !parts.some(part => part.type === SelectorType.Pseudo && STATES.has(part.name))

/** Those of a list of selectors that anything in a card could match. */
export function subjectsOf(selectors: string): Subject[] {
  try {
    return parse(selectors).map(toSubject).filter(canMatch)
  }
  catch {
    // A browser drops such a rule too.
    return []
  }
}

export function toMatcher({ parts }: Subject): (element: Element) => boolean {
  try {
    return compile<AnyNode, Element>([[...parts]], { pseudos: PSEUDOS, relativeSelector: false })
  }
  catch {
    // The pseudo-classes that the library lacks are of forms, media and other browsers.
    return () => false
  }
}
