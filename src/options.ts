import type { ShareDefaults } from './runtime/core/pictures'
import type { CanvasLimits } from './runtime/server/order/limits'

/**
 * A font file for `canvas.fonts`.
 *
 * @example
 * fonts: [{ family: 'Brand', src: '~/assets/brand.woff2' }]
 */
export interface CanvasFont {
  /** The name that `font` instructions use. */
  family: string
  /**
   * A woff2, woff, ttf or otf file: relative to the project, through an alias, or in a package. Default: the files that
   * @nuxt/fonts has for the family.
   */
  src?: string
  /** A weight, or a range such as `'100 900'`. Default: the file's own. */
  weight?: number | string
  /** Default: the file's own. */
  style?: 'normal' | 'italic' | 'oblique'
  /** The characters for which the file is loaded, as in CSS. Default: all that it has. */
  unicodeRange?: string
}

/** The options under `canvas` in `nuxt.config.ts`. */
export interface ModuleOptions {
  /**
   * The route's path. JPEG and WebP are served beside it.
   *
   * @default '/api/canvas.png'
   * @example route: '/pictures/draw.png'
   */
  route: string
  /**
   * Signs image URLs. In a comma-separated list, the first signs and all verify. By default each build has its own.
   * Prefer to set `NUXT_CANVAS_SECRET`.
   *
   * @example secret: 'the-new-one,the-old-one'
   */
  secret: string
  /**
   * Makes the route draw only the URLs that this site issued.
   *
   * @default false
   * @example signedOnly: true
   */
  signedOnly: boolean
  /**
   * The origin for `og:image`, also as `NUXT_CANVAS_SITE_URL`. By default nuxt-site-config's `url`, else the request's.
   *
   * @example siteUrl: 'https://example.com'
   */
  siteUrl: string
  /**
   * A share image for every page that has none of its own. The drawing gets the page's `title` and `description`. The
   * route rule `canvasOgImage` changes it for some pages.
   *
   * @default false
   * @example ogImage: { drawing: 'article' }
   */
  ogImage?: ShareDefaults | false
  /**
   * `inline` puts pictures in the HTML, for private data; `false` leaves them out.
   *
   * @default 'url'
   * @example placeholder: 'inline'
   */
  placeholder: 'url' | 'inline' | false
  /**
   * `auto` is PNG where that is small, and WebP where it is not.
   *
   * @default 'auto'
   * @example placeholderFormat: 'png'
   */
  placeholderFormat: 'auto' | 'png' | 'webp'
  /**
   * Font files and Fontsource packages, which also serve as fallbacks, in this order. Inter is always there.
   *
   * @example fonts: ['@fontsource/lora', { family: 'Brand', src: '~/assets/brand.woff2' }]
   */
  fonts: (string | CanvasFont)[]
  /**
   * Remote hosts that images may come from.
   *
   * @example imageHosts: ['images.example.com', '*.cdn.example.com']
   */
  imageHosts: string[]
  /**
   * Colours by theme, which drawings use as `var(--name)`.
   *
   * @example themes: { light: { ink: '#111' }, dark: { ink: '#eee' } }
   */
  themes: Record<string, Record<string, string>>
  /**
   * The name of a mount in `nitro.storage`, for pictures and long lists. By default they are kept in bounded memory.
   *
   * @example storage: 'pictures'
   */
  storage?: string
  /**
   * What the server refuses to exceed.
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
