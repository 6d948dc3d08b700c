// What the app's code and the server's may say of a picture that they want.
import type { ImageFormat, InstructionList } from './list/instructions'

export interface PictureSettings {
  /** Default: the named drawing's, else 1200. */
  width?: number
  /** Default: the named drawing's, else 630. */
  height?: number
  /** `'auto'` is PNG, or JPEG where that is far smaller. Default: `'auto'`, but `'png'` in `useCanvasOgImage()`. */
  format?: ImageFormat | 'auto'
}

export interface LookSettings {
  /** Pixels per unit of the drawing. Default: 1. */
  scale?: number
  /** The name of one of `canvas.themes`. Default: the first. */
  theme?: string
}

/**
 * The share image of the pages that ask for none themselves.
 *
 * @example
 * routeRules: { '/blog/**': { canvasOgImage: { drawing: 'post', props: { tag: 'Blog' } } } }
 */
export interface ShareDefaults extends PictureSettings {
  /** The name of a file in `canvas/`, or of a ready-made card. It gets the page's `title` and `description`. */
  drawing?: string
  /** The drawing's props. They win over the page's title and description. */
  props?: Record<string, unknown>
  /** A list, in place of a named drawing. */
  instructions?: InstructionList
  /** For `og:image:alt`. Default: the page's title. */
  alt?: string
}

/** That of a share image, and of any drawing that states none. */
export const DEFAULT_SIZE = { width: 1200, height: 630 }
