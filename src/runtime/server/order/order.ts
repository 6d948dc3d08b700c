import type { Size } from '../../core/geometry/units'
import type { Themes } from '../../core/themes'
import type { AutoFormat, Format } from './formats'

/** Signed work is the site's own: it goes first, and has a cache and privileges of its own. */
export type Lane = 'signed' | 'unsigned'

/** What to draw. As JSON, this is what an issued URL holds or points to, so its shape is a stored format. */
export type Source
  = | (Size & Unsized & { instructions: unknown })
    | (Partial<Size> & { drawing: string, props: object, locale?: string })

interface Unsized {
  /** Images that a page had to lay out without knowing their size. */
  unsized?: string[]
}

/** A drawing that a list shows as an image. */
export interface PlacedStill extends Size {
  src: string
  /** By how much the transform enlarges it. */
  zoom: number
}

export interface CheckedList {
  /** As a job holds it. */
  list: string
  /** The images that have to be fetched. */
  imageSrcs: string[]
  /** The instructions that are ignored, and the text that no font has. */
  notes: string[]
  /** By the number that the list has for each. */
  stills?: PlacedStill[]
}

/** What to draw and how, whoever asked and in whatever form. */
export interface Order {
  source: Source | (Size & Unsized & { checked: CheckedList })
  scale: number
  /** In place of the scale. */
  pixelWidth?: number
  format: Format
  /** Lets a lossy file stand in for a large PNG. */
  auto?: AutoFormat
  quality?: number
  theme?: string
  lane: Lane
  /** Whether an invalid instruction refuses the order, rather than being skipped. */
  strict: boolean
  /** Whether it is for an image within another picture. */
  isStill?: boolean
}

/** A request whose body is too large to parse on the server's own event loop. */
export interface LargeRequest {
  query: string
  text: string
  format: Format
  themes: Themes
}

/** The same for the JSON of a source. */
export interface LargeSource {
  json: string
}

/** Calls back when whoever asked has gone. */
export type OnGone = (leave: () => void) => void
