import type { Catalog } from '../../core/text/catalog'
import type { CanvasLimits } from '../order/limits'
import type { Packages } from './packages'

/** What the build read of a font file. Lengths are in em, and positive on their own side of the baseline. */
export interface FontFacts {
  ascent: number
  descent: number
  /** The part of the em square that lies above the baseline. */
  emAscent: number
  axes: string[]
  /** The file, if it is in the bundle. */
  base64?: string
}

/** What the Wasm engine must know to draw. */
export interface WasmSetup {
  packages: Packages
  catalog: Catalog
  fonts: Record<string, FontFacts>
  limits: CanvasLimits
  /** Fetches a font file that is not in the bundle. */
  readFont: (file: string) => Promise<Uint8Array>
}
