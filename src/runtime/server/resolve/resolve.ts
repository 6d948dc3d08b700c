import type { Size } from '../../core/geometry/units'
import { compile } from '../../core/list/compile'
import type { OnError } from '../../core/list/errors'
import { themeName } from '../../core/themes'
import { sha256 } from '../order/digest'
import type { Job } from '../order/job'
import type { Lease } from '../order/lease'
import { enforceSize } from '../order/limits'
import type { Order } from '../order/order'
import { Refusal } from '../order/refusal'
import { withDefaults } from '../request/props'
import { warnOnce } from '../site/log'
import { findDrawing } from '../site/named'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { checkList } from './check'
import type { CheckedList } from './check'
import { reportFontGaps } from './font-gaps'
import { loadImages } from './images'

export interface Resolved {
  job: Job
  /** A hash of everything that the picture depends on, so a cached one is never stale. */
  key: string
  warnings: string[]
  /** Whether the picture depends on more than the order and the revision: on the app's code or on an image. */
  hasInputs: boolean
  /** For how many seconds this build gives the same picture for the same order. */
  freshFor: number
}

async function listOf(source: Order['source']): Promise<Size & { instructions?: unknown, checked?: CheckedList, freshFor: number }> {
  if (!('drawing' in source)) return { ...source, freshFor: Infinity }
  const drawing = await findDrawing(source.drawing)
  const { timeout } = useSettings().limits
  const late = (): Error => new Refusal(422, `The drawing "${source.drawing}" took longer than the limit timeout of ${timeout} ms to make its list`)
  const drawn = drawing.draw(withDefaults(source.props, drawing.props))
  return {
    width: source.width ?? drawing.width,
    height: source.height ?? drawing.height,
    instructions: drawn instanceof Promise ? await withDeadline(drawn, timeout, late) : drawn,
    // An async drawing is taken to read data, which may change at any time.
    freshFor: drawn instanceof Promise ? 0 : Infinity,
  }
}

/** Turns an order into a job: runs a named drawing, checks the list and the limits, and loads the images. */
export async function resolveOrder({ source, scale, format, quality, theme, lane, strict }: Order, lease?: Lease): Promise<Resolved> {
  const { limits, themes, revision } = useSettings()
  const { width, height, instructions, checked, freshFor } = await listOf(source)
  enforceSize(limits, { width, height }, scale)
  const skip: OnError = error => lane === 'signed' && 'drawing' in source && warnOnce(`In the drawing "${source.drawing}": ${error.message}`)
  const { list, sources } = checked ?? checkList(instructions, limits, strict, skip)
  if (import.meta.dev) reportFontGaps(compile(instructions), warnOnce)
  const loaded = await loadImages(sources, lane, lane === 'unsigned' ? lease : undefined)

  const colors = list.includes('var(') ? themes[themeName(themes, theme)] : undefined
  const settings = { width, height, scale, format, quality: format === 'png' ? undefined : quality, colors, strict }
  return {
    job: { ...settings, list, images: loaded.images },
    key: sha256(JSON.stringify([revision, settings, loaded.images.map(({ src, digest }) => [src, digest])]), list),
    warnings: loaded.warnings,
    hasInputs: 'drawing' in source || sources.length > 0,
    freshFor: Math.min(freshFor, loaded.freshFor),
  }
}

/** What an issued URL carries so that it changes when its picture may have. Every build counts as new code and images. */
export function revisionFor(hasInputs: boolean): string {
  const { revision, buildId } = useSettings()
  return hasInputs ? buildId : revision
}
