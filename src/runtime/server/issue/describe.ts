import type { Subject } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { toInstructions } from '../../core/list/steps'
import { warnOfLostProps } from '../../core/sketch/props'
import { isOfAStill } from '../../core/stills'
import { enforce } from '../order/limits'
import type { Source } from '../order/order'
import { enforceProps, warnOfStrayProps, withDefaults } from '../order/props'
import { fetchedImages } from '../resolve/check'
import { findDrawing, isSketch } from '../site/named'
import { useSettings } from '../site/settings'
import { checkThatPropsTravel } from './travel'

/** A page's drawing as a URL can carry it, with its size. */
export interface Described extends Size {
  source: Source
  hasInputs: boolean
  hasSketches?: boolean
}

/** Enough to say what a picture lacks. */
const MAX_UNSIZED = 3
const MAX_SRC_LENGTH = 200

/** As the browser hands them to a sketch. */
function throughJson(name: string, props: object): object {
  warnOfLostProps(name, props)
  return JSON.parse(JSON.stringify(props)) as object
}

async function describeNamed(subject: Extract<Subject, { drawing: string }>): Promise<Described> {
  const { drawing: name, props: given = {}, offered, width, height, locale } = subject
  const drawing = await findDrawing(name)
  const props = isSketch(drawing) ? throughJson(name, given) : given
  if (import.meta.dev) warnOfStrayProps(name, Object.keys(props), drawing.kinds ?? drawing.props)
  // Defaults are left out, to keep the URL short.
  const own = Object.entries(withDefaults({ ...offered, ...props }, drawing))
    .filter(([key, value]) => value !== drawing.props[key])
  const sent = Object.fromEntries(own)
  checkThatPropsTravel(name, sent)
  enforceProps(useSettings().limits, sent, !!drawing.kinds)
  const { locale: ownLocale } = props as { locale?: unknown }
  // A card's language may be given as a prop, whether or not the card has declared that.
  const language = typeof ownLocale === 'string' && !('locale' in sent) ? ownLocale : locale
  return {
    source: { drawing: name, props: sent, width, height, locale: drawing.kinds && language },
    width: width ?? drawing.width,
    height: height ?? drawing.height,
    hasInputs: true,
  }
}

export async function describe(subject: Subject): Promise<Described> {
  if ('drawing' in subject) return describeNamed(subject)
  const { limits } = useSettings()
  const { width, height, steps } = subject
  const unsized = subject.unsized?.slice(0, MAX_UNSIZED).map(src => src.slice(0, MAX_SRC_LENGTH))
  enforce(limits, 'maxInstructions', steps.length, 'The number of instructions')
  const source = { width, height, instructions: toInstructions(steps), unsized: unsized?.length ? unsized : undefined }
  const srcs = fetchedImages(steps, limits)
  return { source, width, height, hasInputs: srcs.length > 0, hasSketches: srcs.some(isOfAStill) }
}
