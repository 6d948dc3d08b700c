import type { CardHtml } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { Colors, Surface } from '../../core/surface/surface'
import type { Catalog } from '../../core/text/catalog'
import type { CanvasLimits } from './limits'
import type { CheckedList } from './order'

/** A card in HTML that is to become a list. Like a job, it needs no network. */
export interface HtmlTask extends CardHtml, Size {
  theme: string
  colors?: Colors
  /** Nothing for an image that has failed to load. */
  imageSizes: Map<string, Size | undefined>
}

/** The list, or else the images whose sizes it cannot be made without. */
export type HtmlOutcome = Pick<CheckedList, 'imageSrcs'> & { checked?: CheckedList }

export interface HtmlSetup {
  limits: CanvasLimits
  /** The limit on layout: a short one where that holds up other requests. By default `timeout`. */
  layoutLimit?: 'maxLayoutTime' | 'timeout'
  catalog: Catalog
  /** For measuring text. */
  surface: Surface
  /** Runs a layout, and again if it needed a font that had to be fetched. */
  withFonts: <Result>(work: () => Result) => Promise<Result>
}
