import type { ShareDefaults } from './runtime/core/pictures'
import type { CanvasLimits } from './runtime/server/order/limits'

/**
 * A font file for `canvas.fonts`.
 *
 * @example
 * fonts: [{ family: 'Brand', src: '~/assets/brand.woff2' }]
 */
export interface CanvasFont {
  /** The family name to use in a `font`, such as `Brand` in `'bold 32px Brand'`. */
  family: string
  /**
   * A woff2, woff, ttf or otf file: a path relative to the project, an alias, or a file in a package. Without it, the
   * files that @nuxt/fonts has for the family are used.
   */
  src?: string
  /** A weight, or a range such as `'100 900'`. By default it is read from the file. */
  weight?: number | string
  /** The style that this file provides. By default it is read from the file. */
  style?: 'normal' | 'italic' | 'oblique'
  /** The characters for which the file is loaded, as CSS `unicode-range`. By default, all that the file has. */
  unicodeRange?: string
}

/** The options under `canvas` in `nuxt.config.ts`. */
export interface ModuleOptions {
  /**
   * The path of the image route, under `app.baseURL`. The same path with `.jpg` or `.webp` serves those formats.
   *
   * @default '/api/canvas.png'
   * @example route: '/pictures/draw.png'
   */
  route: string
  /**
   * The key that signs image URLs. By default each build has a new one. In a comma-separated list, the first key signs
   * and all are accepted. Prefer the environment variable `NUXT_CANVAS_SECRET`.
   *
   * @example secret: 'the-new-one,the-old-one'
   */
  secret: string
  /**
   * Refuses image URLs that your site did not create. Placeholders and share images keep working, because their URLs
   * are signed. Also `NUXT_CANVAS_SIGNED_ONLY`.
   *
   * @default false
   * @example signedOnly: true
   */
  signedOnly: boolean
  /**
   * The origin in `og:image` URLs. By default it is nuxt-site-config's `url`, or else the request's origin. Set it for
   * a prerendered site. Also `NUXT_CANVAS_SITE_URL`.
   *
   * @example siteUrl: 'https://example.com'
   */
  siteUrl: string
  /**
   * A share image for every page that does not set its own. The drawing gets the page's `title` and `description` as
   * props. The route rule `canvasOgImage` changes it for some pages.
   *
   * @default false
   * @example ogImage: { drawing: 'article' }
   */
  ogImage?: ShareDefaults | false
  /**
   * The default for the `placeholder` prop. `'url'` links to an image of the drawing, `'inline'` embeds it in the HTML,
   * for private data, and `false` shows nothing until the canvas is drawn.
   *
   * @default 'url'
   * @example placeholder: 'inline'
   */
  placeholder: 'url' | 'inline' | false
  /**
   * The default for the `placeholderFormat` prop. `'auto'` is PNG if that is small, and otherwise WebP.
   *
   * @default 'auto'
   * @example placeholderFormat: 'png'
   */
  placeholderFormat: 'auto' | 'png' | 'webp'
  /**
   * Font files and Fontsource packages for drawings, which cannot use the page's fonts. They are also fallbacks for
   * missing characters, in this order. Inter is always included.
   *
   * @default []
   * @example fonts: ['@fontsource/lora', { family: 'Brand', src: '~/assets/brand.woff2' }]
   */
  fonts: (string | CanvasFont)[]
  /**
   * The hosts that remote images may come from.
   *
   * @default []
   * @example imageHosts: ['images.example.com', '*.cdn.example.com']
   */
  imageHosts: string[]
  /**
   * Colours for each theme, such as light and dark mode. Drawings use them as `var(--name)`.
   *
   * @default {}
   * @example themes: { light: { ink: '#111' }, dark: { ink: '#eee' } }
   */
  themes: Record<string, Record<string, string>>
  /**
   * The name of a mount in `nitro.storage` in which to cache images and long instruction lists. By default they are
   * kept in memory, up to `limits.maxCacheBytes`. Also `NUXT_CANVAS_STORAGE`.
   *
   * @example storage: 'pictures'
   */
  storage?: string
  /**
   * Protects the server from drawings that are too large or too slow. Each limit has a default.
   *
   * @example limits: { timeout: 2000, maxSide: 4096 }
   */
  limits: Partial<CanvasLimits>
}

export const DEFAULTS: ModuleOptions = {
  route: '/api/canvas.png',
  secret: '',
  signedOnly: false,
  siteUrl: '',
  ogImage: false,
  placeholder: 'url',
  placeholderFormat: 'auto',
  fonts: [],
  imageHosts: [],
  themes: {},
  storage: '',
  limits: {},
}

export const hasThemes = ({ themes }: ModuleOptions): boolean => Object.keys(themes).length > 0
