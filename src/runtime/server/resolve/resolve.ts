import { host } from '#canvas/host'
import type { Size } from '../../core/geometry/units'
import { themeName } from '../../core/themes'
import { warnOnce } from '../../core/warn'
import { findDates } from '../../core/dates'
import { sha256 } from '../order/digest'
import { imageWarning } from '../order/image-file'
import { MAX_NOTES } from '../order/job'
import type { Choice, Resolved, SketchJob } from '../order/job'
import { enforcePixels, enforceSize } from '../order/limits'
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

function logNotes({ source, lane }: Order, notes: string[]): void {
  if (lane === 'signed' && 'drawing' in source) {
    for (const note of notes) warnOnce(`In the drawing "${source.drawing}": ${note}`)
  }
  else if (import.meta.dev) {
    notes.forEach(warnOnce)
  }
}

/** Turns an order into a job: runs a named drawing, checks the list and the limits, and loads the images. */
export async function resolveOrder(order: Order, asking: Omit<Caller, 'lane'> = {}): Promise<Resolved> {
  const { source, pixelWidth, format, quality, theme, lane, strict, isStill } = order
  const { limits, themes, revision, buildId } = useSettings()
  const images = new ImageLoader({ ...asking, lane })
  const { width, height, instructions, checked, sketch, renderers, ...made } = await listOf(order, images)
  const scale = pixelWidth ? pixelWidth / width : order.scale
  if (pixelWidth) enforcePixels(limits, { width, height }, scale)
  else enforceSize(limits, { width, height }, scale)

  const { list, imageSrcs, notes, stills: placed } = checked ?? await checkList(instructions, useSettings(), strict)
  logNotes(order, notes)
  const loaded = await images.load(imageSrcs)
  const resolve = (inner: Order): Promise<Resolved> => resolveOrder(inner, asking)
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
  const resolved: Resolved = {
    job: { ...settings, list, images: loaded.images, sketch: themed },
    // The public files that a sketch loads may change with each build.
    key: sha256(JSON.stringify([revision, settings, digests, themed && [themed, buildId]]), list),
    warnings: [...loaded.warnings, ...made.warnings ?? [], ...warnings, ...within.flatMap(still => still.warnings)],
    notes: [...notes, ...within.flatMap(still => still.notes)],
    hasInputs: 'drawing' in source || imageSrcs.length > 0 || !!placed,
    freshFor: Math.min(made.freshFor, loaded.freshFor, ...within.map(still => still.freshFor)),
    stills,
  }
  if (sketch) resolved.loadFile = loaderFor(resolved, images.caller)
  return resolved
}
