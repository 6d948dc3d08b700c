import type { Size } from './geometry/units'
import type { OnError } from './list/errors'
import type { ImageFormat } from './list/instructions'
import type { Step } from './list/steps'
import type { ShareDefaults } from './pictures'
import type { Meter, Surface } from './surface/surface'

/** What a page wants a picture of. */
export type Subject
  = | (Size & { steps: readonly Step[], unsized?: string[] })
    | (Partial<Size> & NamedSubject)

export interface NamedSubject {
  drawing: string
  props?: object
  /** Props for a drawing that has them. Its own come first. */
  offered?: object
  locale?: string
}

/** One picture of a drawing: at a scale, or at whatever scale makes it so many pixels wide. */
export type PictureSize = { scale: number } | { pixelWidth: number }

export type Variant = PictureSize & {
  /** Under `auto`, the server chooses once it has drawn the picture. */
  format: ImageFormat | 'auto'
  theme?: string
}

export interface PageOrder {
  subject: Subject
  /** A `picture` is the app's own to use: as a share image, but with no tags. */
  purpose: 'placeholder' | 'inline' | 'share' | 'picture'
  variants: Variant[]
  /** Has a picture drawn now, if only that tells its format. */
  needsType?: boolean
  /** In development: what was skipped on the way to the steps. */
  warnings?: string[]
}

export interface IssuedPicture {
  url: string
  scale: number
  /** In pixels. */
  width: number
  height: number
  /** The media type, if that is known before the picture is asked for. */
  type?: string
}

/** The natural sizes of those images that load. */
export type FindImageSizes = (srcs: string[]) => Promise<Map<string, Size>>

export interface LaidOut {
  steps: Step[]
  /** The images that were to give their own size, and did not. */
  unsized: string[]
}

/** By the number in their tags. */
export type LaidOutRenderers = Map<number, Size & LaidOut>

export type PageAttributes = Record<'html' | 'body', Record<string, string>>

/** What the server writes for a shape. In a card of HTML, that is a renderer or a sketch. */
export const SHAPE_TAG = 'canvas-shape'

/** A card in HTML, with what a page would have had around it. */
export interface CardHtml {
  html: string
  /** What is in the `<style>` elements of the head. */
  css: string[]
  /** The components that it has rendered, whose stylesheets apply. */
  modules: string[]
  attributes: PageAttributes
  /** The app's stylesheets, as JSON. */
  styles: string
}

export interface RenderedCard {
  /** Present if it has no shapes outside a renderer. Then it is the server that lays it out. */
  html?: CardHtml
  /** With those past `maxShapes`, which were left out. */
  shapeCount: number
  /** Of those that are directly within its HTML. */
  rendererCount: number
  /** Whether the same order may give another card, as when it has awaited something. */
  mayChange: boolean
  /** What failed, and may not the next time. */
  warnings: string[]
  /** What is missing, and would be each time. */
  notes: string[]
  layOut: (findImageSizes: FindImageSizes, onError: OnError) => Promise<LaidOut>
  /** In place of that, for a card in HTML. */
  layOutRenderers: (findImageSizes: FindImageSizes, onError: OnError) => Promise<LaidOutRenderers>
}

export interface CardOrder extends Size {
  name: string
  props: object
  /** The languages that it may be in, the preferred one first. */
  locales: string[]
  /** Present if it may be in HTML, whose layout depends on the theme. */
  theme?: string
  maxShapes: number
  resolve: (card: RenderedCard) => void
  reject: (error: unknown) => void
}

/** The files that the browser will need before it can paint, and would otherwise learn of one after another. */
export interface Preloads {
  scripts: string[]
  fonts: string[]
  images: string[]
}

/**
 * What the Vue app may ask of the server. The two are bundled apart, so they meet on a global;
 * where the server cannot draw, it is absent.
 */
export interface ServerBridge<Event = unknown> {
  /** Pictures for the page that `event` renders: one per variant, smaller where it is past a limit. Or else none. */
  issue: (event: Event, order: PageOrder) => Promise<IssuedPicture[]>
  preloads: (steps: readonly Step[], hasShapes: boolean) => Preloads
  /** The scripts and the font of a sketch. */
  sketchPreloads: (name: string) => Preloads
  /** Nothing if the engine cannot be loaded. */
  measuring: (size: Size) => Surface | undefined
  /** Runs code that may measure text, and again if it needed a font that had to be fetched. */
  withFonts: <Result>(work: () => Result) => Promise<Result>
  /** The same for a layout, which has a bound on its work. Throws past that. */
  layOut: (work: (meter?: Meter) => void) => Promise<void>
  /** For a page, which does not wait long for them. */
  imageSizes: (event: Event | undefined, srcs: string[]) => ReturnType<FindImageSizes>
  hasScripts: (event: Event) => boolean
  /** The route rule `canvasOgImage` of a page. False also for one that is not answered as a success. */
  shareRule: (event: Event) => ShareDefaults | false | undefined
  /** The card that the current request is to draw, in place of a page. */
  cardOrder: () => CardOrder | undefined
  /** Logs why a page has no picture. In a build, that fails the page. */
  giveUp: (event: Event | undefined, purpose: PageOrder['purpose'], cause: unknown) => void
}

export const bridge = globalThis as { __nuxtCanvasServer?: ServerBridge }

/** Where the server asks its own Vue app for a card. To anyone else it is a page that does not exist. */
export const CARD_PATH = '/__canvas_card'

/** No issued URL is longer. That also bounds what a stranger's can unpack to, at about 1.5 MB. */
export const MAX_URL_LENGTH = 2000

/** Under the base URL: the fonts, and the pictures of prerendered pages. */
export const STATIC_DIR = '_canvas'

export async function withServerFonts<Result>(work: () => Result): Promise<Result> {
  return bridge.__nuxtCanvasServer ? bridge.__nuxtCanvasServer.withFonts(work) : work()
}

/**
 * What a recording measures text with on a server. Where the server cannot draw, its list is never shown,
 * so an estimate is enough to let the page render.
 */
export function serverSurface(size: Size): Surface {
  const surface = bridge.__nuxtCanvasServer?.measuring(size)
  if (surface) return surface
  const ctx = {
    canvas: { ...size },
    setTransform() {},
    measureText: (text: string) => ({
      width: text.length * 6,
      actualBoundingBoxAscent: 8,
      actualBoundingBoxDescent: 2,
    }),
  }
  return { ...size, ctx } as Surface
}
