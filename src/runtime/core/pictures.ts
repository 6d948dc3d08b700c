// What the app's code and the server's may say of a picture that they want.
import type { ImageFormat, InstructionList } from './list/instructions'

export interface PictureSettings {
  /** The drawing's width. By default the named drawing's own, or else 1200. */
  width?: number
  /** The drawing's height. By default the named drawing's own, or else 630. */
  height?: number
  /**
   * The file format. `'auto'` is PNG, or JPEG if that is far smaller. JPEG turns transparent pixels white.
   *
   * @default 'auto', but 'png' in useCanvasOgImage()
   */
  format?: ImageFormat | 'auto'
}

export interface LookSettings {
  /**
   * Multiplies the width and the height.
   *
   * @default 1
   */
  scale?: number
  /** The name of one of `canvas.themes`. By default `light`, or else the first. */
  theme?: string
}

/**
 * The share image of pages that do not set their own.
 *
 * @example
 * routeRules: { '/blog/**': { canvasOgImage: { drawing: 'post', props: { tag: 'Blog' } } } }
 */
export interface ShareDefaults extends PictureSettings {
  /** The name of a file in `app/canvas/`, or of a built-in card. It gets the page's `title` and `description`. */
  drawing?: string
  /** The drawing's props. They override the page's title and description. */
  props?: Record<string, unknown>
  /** An instruction list to draw, instead of `drawing`. */
  instructions?: InstructionList
  /** A description of the image, for `og:image:alt`. By default the page's title. */
  alt?: string
}

/** That of a share image, and of any drawing that states none. */
export const DEFAULT_SIZE = { width: 1200, height: 630 }
