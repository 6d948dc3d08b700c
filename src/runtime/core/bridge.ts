import type { Size } from './geometry/units'
import type { ImageFormat } from './list/instructions'
import type { Step } from './list/steps'
import type { Surface } from './surface/surface'

/** What a page wants a picture of. */
export type Subject
  = | (Size & { steps: readonly Step[] })
    | (Partial<Size> & { drawing: string, props?: object })

export interface PageOrder {
  subject: Subject
  purpose: 'placeholder' | 'inline' | 'share'
  scales: number[]
  theme?: string
  /** In development: what was skipped on the way to the steps. */
  warnings?: string[]
  format?: ImageFormat
}

export interface IssuedPicture {
  url: string
  scale: number
  /** In pixels. */
  width: number
  height: number
  type: string
}

/**
 * What the Vue app may ask of the server. The two are bundled apart, so they meet on a global;
 * where the server cannot draw, it is absent.
 */
export interface ServerBridge<Event = unknown> {
  /** Pictures for the page that `event` renders: one per scale, or fewer where the drawing is past a limit. */
  issue: (event: Event, order: PageOrder) => Promise<IssuedPicture[]>
  measuring: (size: Size) => Surface
}

export const bridge = globalThis as { __nuxtCanvasServer?: ServerBridge }

/** Under the base URL: the fonts, and the pictures of prerendered pages. */
export const STATIC_DIR = '_canvas'

/**
 * What a recording measures text with on a server. Where the server cannot draw, its list is never shown,
 * so an estimate is enough to let the page render.
 */
export function serverSurface(size: Size): Surface {
  const server = bridge.__nuxtCanvasServer
  if (server) return server.measuring(size)
  const ctx = {
    canvas: { ...size },
    setTransform() {},
    measureText: (text: string) => ({
      width: text.length * 6,
      actualBoundingBoxAscent: 8,
      actualBoundingBoxDescent: 2,
    }),
  }
  return { ...size, ctx } as unknown as Surface
}
