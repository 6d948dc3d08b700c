import { host } from '#canvas/host'
import type { Size } from '../../core/geometry/units'
import { themeName } from '../../core/themes'
import { warnOnce } from '../../core/warn'
import { sha256 } from '../order/digest'
import type { Choice, Resolved, SketchJob } from '../order/job'
import type { Lease } from '../order/lease'
import { enforcePixels, enforceSize } from '../order/limits'
import type { CheckedList, Order } from '../order/order'
import { withDefaults } from '../order/props'
import { Refusal } from '../order/refusal'
import { findDrawing } from '../site/named'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { renderCard } from './card'
import { checkList } from './check'
import { loadImages } from './images'
import { loaderFor } from './sketch-files'

interface SizedList extends Size {
  instructions?: unknown
  checked?: CheckedList
  sketch?: Omit<SketchJob, 'theme'>
  freshFor: number
}

async function listOf({ source, lane }: Order): Promise<SizedList> {
  if (!('drawing' in source)) return { ...source, freshFor: Infinity }
  const { drawing: name } = source
  const drawing = await findDrawing(name)
  const size = { width: source.width ?? drawing.width, height: source.height ?? drawing.height }
  const props = withDefaults(source.props, drawing)
  if (drawing.script) return {
    ...size,
    instructions: [],
    sketch: { name, script: drawing.script, props },
    freshFor: Infinity,
  }

  const { timeout } = useSettings().limits
  const late = (): Error =>
    new Refusal(422, `The drawing "${name}" took longer than the limit timeout of ${timeout} ms to make its list`)
  if (!drawing.draw) return {
    ...size,
    ...await withDeadline(renderCard({ name, props, ...size }, lane), timeout, late),
  }
  let freshFor = Infinity
  const instructions = await withDeadline(host.withFonts(() => {
    const drawn = drawing.draw!(props)
    // An async drawing is taken to read data, which may change at any time.
    if (drawn instanceof Promise) freshFor = 0
    return drawn
  }), timeout, late)
  return { ...size, instructions, freshFor }
}

function choiceOf({ auto, pixelWidth }: Order): Choice | undefined {
  if (auto !== 'placeholder') return auto
  return pixelWidth ? 'scaled' : 'exact'
}

/** Turns an order into a job: runs a named drawing, checks the list and the limits, and loads the images. */
export async function resolveOrder(order: Order, lease?: Lease): Promise<Resolved> {
  const { source, pixelWidth, format, quality, theme, lane, strict } = order
  const { limits, themes, revision, buildId } = useSettings()
  const { width, height, instructions, checked, sketch, freshFor } = await listOf(order)
  const scale = pixelWidth ? pixelWidth / width : order.scale
  if (pixelWidth) enforcePixels(limits, { width, height }, scale)
  else enforceSize(limits, { width, height }, scale)

  const { list, imageSrcs, notes } = checked ?? checkList(instructions, useSettings(), strict)
  if (lane === 'signed' && 'drawing' in source) {
    for (const note of notes) warnOnce(`In the drawing "${source.drawing}": ${note}`)
  }
  else if (import.meta.dev) {
    notes.forEach(warnOnce)
  }
  const charged = lane === 'unsigned' ? lease : undefined
  const loaded = await loadImages(imageSrcs, lane, charged)

  const colors = sketch || list.includes('var(') ? themes[themeName(themes, theme)] : undefined
  const encoding = format === 'png' ? { format, choice: choiceOf(order) } : { format, quality }
  const settings = { width, height, scale, ...encoding, colors, strict }
  const imageDigests = loaded.images.map(({ src, digest }) => [src, digest])
  const themed = sketch && { ...sketch, theme: themeName(themes, theme) }
  const resolved: Resolved = {
    job: { ...settings, list, images: loaded.images, sketch: themed },
    // The public files that a sketch loads may change with each build.
    key: sha256(JSON.stringify([revision, settings, imageDigests, themed && [themed, buildId]]), list),
    warnings: loaded.warnings,
    notes,
    hasInputs: 'drawing' in source || imageSrcs.length > 0,
    freshFor: Math.min(freshFor, loaded.freshFor),
  }
  if (sketch) resolved.loadFile = loaderFor(resolved, lane, charged)
  return resolved
}
