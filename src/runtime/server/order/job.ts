import type { Size } from '../../core/geometry/units'
import type { Colors } from '../../core/surface/surface'
import type { Catalog } from '../../core/text/catalog'
import type { Format } from './formats'
import type { CanvasLimits } from './limits'
import { quote } from './refusal'

/** What a rendering process is told once. */
export interface DrawingSetup {
  catalog: Catalog
  fontDir: string
  libraryFrom: string
  limits: CanvasLimits
}

export interface JobImage {
  src: string
  bytes: Uint8Array
  digest: string
}

/** One picture to draw, checked and complete: a rendering process never touches the network. */
export interface Job extends Size {
  scale: number
  format: Format
  quality?: number
  colors?: Colors
  strict: boolean
  /** The checked steps as JSON, each `[index, type, values]`. */
  list: string
  images: JobImage[]
}

export interface Picture {
  bytes: Uint8Array
  warnings: string[]
}

export const isDataUrl = (src: string): boolean => /^\s*data:/i.test(src)

export const imageWarning = (src: string, cause: string): string => `The image ${quote(src, isDataUrl(src) ? 48 : 200)} was not drawn: ${cause}`
