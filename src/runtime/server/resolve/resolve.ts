import { host } from '#canvas/host'
import type { Size } from '../../core/geometry/units'
import { themeName } from '../../core/themes'
import { findDates } from '../../core/dates'
import { sha256 } from '../order/digest'
import { imageWarning } from '../order/image-file'
import { MAX_NOTES } from '../order/job'
import type { Choice, Resolved, SketchJob } from '../order/job'
import { enforcePixels, enforceSize } from '../order/limits'
import { logRemarks } from '../order/log'
import type { CheckedList, Order, Source } from '../order/order'
import { enforceProps, withDefaults } from '../order/props'
import { Refusal } from '../order/refusal'
import type { Caller } from '../site/caller'
import { findDrawing } from '../site/named'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { findCard } from './card'
import type { Renderers } from './card'
import { checkList } from './check'
import { ImageLoader } from './images'
import type { LoadedImages } from './images'
import { loaderFor } from './sketch-files'
import { resolveStills } from './stills'

type NamedSource = Extract<Source, { drawing: string }>

interface SizedList extends Size {
  instructions?: unknown
  checked?: CheckedList
  sketch?: Omit<SketchJob, 'theme'>
  renderers?: Renderers
  warnings?: string[]
  freshFor: number
}

const MAX_LOCALE_LENGTH = 64

/** A `locale` among the props comes before the language of the page that issued the URL. */
function localesOf({ props, locale }: NamedSource): string[] {
  return [Reflect.get(props, 'locale'), locale].filter(one => typeof one === 'string' && one.length < MAX_LOCALE_LENGTH)
}

async function namedList(source: NamedSource, theme: string | undefined, images: ImageLoader): Promise<SizedList> {
  const { drawing: name } = source
  const { themes, limits, limits: { timeout } } = useSettings()
  const drawing = await findDrawing(name)
  const size = { width: source.width ?? drawing.width, height: source.height ?? drawing.height }
  const propsJson = enforceProps(limits, source.props, !!drawing.kinds)
  const props = withDefaults(source.props, drawing)
  if (drawing.script) {
    // Its defaults may have what cannot be sent to a rendering process.
    const sketch = { name, script: drawing.script, props: JSON.parse(JSON.stringify(props)) as object }
    return { ...size, instructions: [], sketch, freshFor: Infinity }
  }
  if (!drawing.draw) {
    const themed = drawing.mayBeHtml ? themeName(themes, theme) : undefined
    const wanted = { ...size, name, props, locales: localesOf(source), theme: themed }
    const { mayChange, ...card } = await findCard(wanted, propsJson + findDates(props).join('\n'), images)
    return { ...size, ...card, freshFor: mayChange ? 0 : Infinity }
  }

  const late = (): Error =>
    new Refusal(422, `The drawing "${name}" took longer than the limit timeout of ${timeout} ms to make its list`)
  let freshFor = Infinity
  const instructions = await withDeadline(host.withFonts(() => {
    const drawn = drawing.draw!(props)
    // An async drawing is taken to read data, which may change at any time.
    if (drawn instanceof Promise) freshFor = 0
    return drawn
  }), timeout, late)
  return { ...size, instructions, freshFor }
}

async function listOf({ source, theme }: Order, images: ImageLoader): Promise<SizedList> {
  if ('drawing' in source) return namedList(source, theme, images)
  const warnings = source.unsized?.slice(0, MAX_NOTES)
    .map(src => imageWarning(src, 'its size was not known when its page was laid out'))
  return { ...source, warnings, freshFor: Infinity }
}

function choiceOf({ auto, pixelWidth }: Order): Choice | undefined {
  if (auto !== 'placeholder') return auto
  return pixelWidth ? 'scaled' : 'exact'
}

function logNotes(order: Order, notes: string[]): void {
  // A build tells them with their page.
  if (import.meta.prerender) return
  if (import.meta.dev || (order.lane === 'signed' && 'drawing' in order.source)) logRemarks(order, notes)
}

/** All that the pictures of one drawing in one theme have in common. */
interface Prepared extends Size {
  checked: CheckedList
  listDigest: string
  loaded: LoadedImages
  made: SizedList
  caller: Caller
}

function scaleOf({ scale, pixelWidth }: Order, size: Size): number {
  const { limits } = useSettings()
  if (!pixelWidth) enforceSize(limits, size, scale)
  else enforcePixels(limits, size, pixelWidth / size.width)
  return pixelWidth ? pixelWidth / size.width : scale
}

async function prepare(order: Order, asking: Omit<Caller, 'lane'>): Promise<Prepared> {
  const images = new ImageLoader({ ...asking, lane: order.lane })
  const made = await listOf(order, images)
  // Before any more work is done for it.
  scaleOf(order, made)
  const checked = made.checked ?? await checkList(made.instructions, useSettings(), order.strict)
  logNotes(order, checked.notes)
  const loaded = await images.load(checked.imageSrcs)
  const { width, height } = made
  return { width, height, checked, listDigest: sha256(checked.list), loaded, made, caller: images.caller }
}

async function toResolved(order: Order, prepared: Prepared): Promise<Resolved> {
  const { source, format, quality, theme, strict, isStill } = order
  const { width, height, checked: { list, imageSrcs, notes, stills: placed }, loaded, made, caller } = prepared
  const { sketch, renderers } = made
  const { themes, revision, buildId } = useSettings()
  const scale = scaleOf(order, prepared)
  const resolve = (inner: Order): Promise<Resolved> => resolveOrder(inner, caller)
  const { stills, warnings } = await resolveStills(placed, { order, scale, renderers, resolve })
  const within = [...stills.values()]

  const colors = sketch || list.includes('var(') ? themes[themeName(themes, theme)] : undefined
  const encoding = format === 'png' ? { format, choice: choiceOf(order), isExact: isStill } : { format, quality }
  const settings = { width, height, scale, ...encoding, colors, strict }
  const digests = [
    ...loaded.images.map(({ src, digest }) => [src, digest]),
    ...[...stills].map(([src, { key }]) => [src, key]),
  ]
  const themed = sketch && { ...sketch, theme: themeName(themes, theme) }
  // The public files that a sketch loads may change with each build. The cache between builds looks at each of them.
  const ofSketch = themed && [themed, import.meta.prerender || buildId]
  const keyWith = (choice?: Choice): string =>
    sha256(JSON.stringify([revision, { ...settings, choice }, digests, ofSketch, prepared.listDigest]))
  const resolved: Resolved = {
    job: { ...settings, list, images: loaded.images, sketch: themed },
    key: keyWith(encoding.choice),
    pngKey: import.meta.prerender && encoding.choice ? keyWith() : undefined,
    warnings: [...loaded.warnings, ...made.warnings ?? [], ...warnings, ...within.flatMap(still => still.warnings)],
    notes: [...notes, ...within.flatMap(still => still.notes)],
    hasInputs: 'drawing' in source || imageSrcs.length > 0 || !!placed,
    freshFor: Math.min(made.freshFor, loaded.freshFor, ...within.map(still => still.freshFor)),
    stills,
  }
  if (sketch) resolved.loadFile = loaderFor(resolved, caller)
  return resolved
}

/** Turns an order into a job: runs a named drawing, checks the list and the limits, and loads the images. */
export async function resolveOrder(order: Order, asking: Omit<Caller, 'lane'> = {}): Promise<Resolved> {
  return toResolved(order, await prepare(order, asking))
}

/** The same for several pictures of one source, with that work done once for each theme. */
export function resolveOrders(orders: Order[], asking: Omit<Caller, 'lane'>): Promise<Resolved>[] {
  const byTheme = new Map<string | undefined, Promise<Prepared>>()
  return orders.map(async (order) => {
    if (!byTheme.has(order.theme)) byTheme.set(order.theme, prepare(order, asking))
    return toResolved(order, await byTheme.get(order.theme)!)
  })
}
