import type { Element } from 'domhandler'
import { LRUCache } from 'lru-cache'
import type { Colors, Meter } from '../../../core/surface/surface'
import type { Viewport } from '../css/conditions'
import { Rules } from '../css/rules'
import type { Entry } from '../css/rules'
import type { Pseudo } from '../css/selectors'
import { readDeclarations, readSheet } from '../css/sheet'
import type { Declaration, Sheet } from '../css/sheet'
import { parseValues } from '../css/values'
import { Variables } from '../css/variables'
import { compute } from './compute'
import type { Cascaded, Computed, Surroundings } from './compute'
import { DEFAULT_CSS, hintsOf } from './defaults'
import { INITIAL } from './properties'
import { LAYER } from './revert'
import { supportOn } from './supports'

/** A computed style, which elements share if they have the same parent's and the same declarations. */
export interface Shared extends Computed {
  id: number
  rootFontSize?: number
}

export interface ElementStyles extends Partial<Record<Pseudo, Shared>> {
  own: Shared
  /** What matches the element, and is outside the subset. */
  unsupported: string[]
}

export interface Tools extends Pick<Surroundings, 'measureUnit'> {
  meter: Meter
}

/** About what a style takes, in characters of its key. */
const STYLE_SIZE = 2000
const KEPT_SIZE = 4_000_000
/** What a meter is told for one declaration. */
const STEPS_PER_DECLARATION = 4
export const STEPS_PER_CSS_CHARACTER = 0.5

let defaults: Rules | undefined

const inLayer = (layer: number, declarations: Declaration[], isImportant = false): Cascaded[] =>
  declarations.filter(declaration => !!declaration[2] === isImportant).map(declaration => ({ declaration, layer }))

const declarationsOf = (entries: Entry[], isImportant: boolean): Cascaded[] =>
  entries.flatMap(({ rule, rank }) => inLayer(rank, rule.declarations, isImportant))

/** Some stylesheets on one viewport. Cards of one kind share it, and the styles that it has computed. */
export class Cascade {
  /** What the page's root element inherits. */
  readonly top: Shared
  readonly #rules: Rules
  readonly #viewport: Viewport
  readonly #known = new LRUCache<string, Shared>({
    maxSize: KEPT_SIZE,
    sizeCalculation: (_, key) => STYLE_SIZE + 16 * key.length,
  })

  #count = 0

  /** The theme's colours are variables, which the app's own outweigh. */
  constructor(sheets: Sheet[], viewport: Viewport, colors: Colors = {}) {
    defaults ??= new Rules([readSheet(DEFAULT_CSS)], viewport)
    this.#rules = new Rules(sheets, viewport, supportOn(viewport))
    this.#viewport = viewport
    const ofTheme = new Map(Object.entries(colors).map(([name, css]) => [`--${name}`, parseValues(css)]))
    const variables = new Variables(ofTheme, this.#rules.properties)
    this.top = { id: this.#count++, style: INITIAL, variables, declared: new Set(), unsupported: [] }
  }

  stylesOf(element: Element, parent: Shared, tools: Tools): ElementStyles {
    const all = [defaults!, this.#rules].map(rules => rules.matching(element, tools.meter.step))
    const entriesFor = (pseudo?: Pseudo): Entry[][] =>
      all.map(entries => entries.filter(entry => entry.pseudo === pseudo && !entry.unsupported))
    const own = this.#share(parent, entriesFor(), tools, hintsOf(element), element.attribs.style)
    const unsupported = all.flat().flatMap(entry => entry.unsupported ?? [])
    const styles: ElementStyles = { own, unsupported }
    for (const pseudo of ['before', 'after'] as const) {
      const entries = entriesFor(pseudo)
      const hasContent = entries.flat().some(({ rule }) => rule.declarations.some(([name]) => name === 'content'))
      if (hasContent) styles[pseudo] = this.#share(own, entries, tools)
    }
    const ofMarker = own.style.display === 'list-item' ? entriesFor('marker') : []
    if (ofMarker.flat().length) styles.marker = this.#share(own, ofMarker, tools)
    return styles
  }

  #share(parent: Shared, [ofBrowser = [], ofApp = []]: Entry[][], tools: Tools, hints = '', inline = ''): Shared {
    const key = [parent.id, ...[ofBrowser, ofApp].map(entries => entries.map(({ order }) => order)), hints, inline]
      .join('|')
    const known = this.#known.get(key)
    if (known) return known
    tools.meter.step(inline.length * STEPS_PER_CSS_CHARACTER)
    const own = readDeclarations(inline)
    const declarations = [
      ...inLayer(LAYER.browser, ofBrowser.flatMap(({ rule }) => rule.declarations)),
      ...inLayer(LAYER.hints, readDeclarations(hints)),
      ...declarationsOf(ofApp, false),
      ...inLayer(LAYER.inline, own),
      // Among important declarations, the earlier layer wins.
      ...declarationsOf(ofApp.toSorted((a, b) => b.rank - a.rank), true),
      ...inLayer(LAYER.inline, own, true),
    ]
    tools.meter.step(declarations.length * STEPS_PER_DECLARATION)
    let hasMeasured = false
    const computed = compute(declarations, parent, {
      viewport: this.#viewport,
      registered: this.#rules.properties,
      rootFontSize: parent.rootFontSize,
      measureUnit(unit, style) {
        hasMeasured = true
        return tools.measureUnit(unit, style)
      },
    })
    const shared = { ...computed, id: this.#count++, rootFontSize: parent.rootFontSize ?? computed.style['font-size'] }
    // At the edge, a measure is an estimate until its font has been fetched.
    if (!hasMeasured) this.#known.set(key, shared)
    return shared
  }
}
