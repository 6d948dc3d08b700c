import type { Subject } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { warnOnce } from '../../core/warn'
import { enforce } from '../order/limits'
import type { Source } from '../order/order'
import { withDefaults } from '../order/props'
import { fetchedImages, toInstructions } from '../resolve/check'
import { findDrawing } from '../site/named'
import { useSettings } from '../site/settings'

/** A page's drawing as a URL can carry it, with its size. */
export interface Described extends Size {
  source: Source
  hasInputs: boolean
}

function warnOfStrayProps(name: string, props: object, defaults: object): void {
  const stray = Object.keys(props).find(key => !Object.hasOwn(defaults, key))
  const known = Object.keys(defaults).join(', ') || 'none'
  if (stray) warnOnce(`The drawing "${name}" has no prop "${stray}". It has ${known}.`)
}

async function describeNamed(subject: Extract<Subject, { drawing: string }>): Promise<Described> {
  const { drawing: name, props = {}, width, height } = subject
  const drawing = await findDrawing(name)
  if (import.meta.dev) warnOfStrayProps(name, props, drawing.kinds ?? drawing.props)
  // Defaults are left out, to keep the URL short.
  const own = Object.entries(withDefaults(props, drawing)).filter(([key, value]) => value !== drawing.props[key])
  return {
    source: { drawing: name, props: Object.fromEntries(own), width, height },
    width: width ?? drawing.width,
    height: height ?? drawing.height,
    hasInputs: true,
  }
}

export async function describe(subject: Subject): Promise<Described> {
  if ('drawing' in subject) return describeNamed(subject)
  const { limits } = useSettings()
  const { width, height, steps } = subject
  enforce(limits, 'maxInstructions', steps.length, 'The number of instructions')
  const source = { width, height, instructions: toInstructions(steps) }
  return { source, width, height, hasInputs: fetchedImages(steps, limits).length > 0 }
}
