import type { Size } from '../../core/geometry/units'
import type { Surface } from '../../core/surface/surface'
import type { HtmlOutcome, HtmlTask } from '../order/html'
import type { ImageFile } from '../order/image-file'
import type { Job, LoadFile, Picture } from '../order/job'
import type { Lane, LargeRequest, LargeSource, Order } from '../order/order'

export interface Prerendering {
  /** Adds a picture to the site's files. Says whether it is new among them. */
  addFile: (name: string, bytes: Uint8Array) => Promise<boolean>
  /** These two are for what is kept between builds. Neither ever fails. */
  recall: (key: string) => Promise<Buffer | undefined>
  keep: (key: string, entry: Uint8Array) => Promise<void>
}

/**
 * All that the server needs of the machine it runs on. The build binds one implementation to `#canvas/host`, so no
 * other folder knows of the native library, of processes or of files.
 */
export interface Host {
  draw: (job: Job, lane: Lane, signal?: AbortSignal, loadFile?: LoadFile) => Promise<Picture>
  /** Styles a card's HTML and lays it out, under the limits of drawing. */
  listOfHtml: (task: HtmlTask, lane: Lane) => Promise<HtmlOutcome>
  /** A surface with the site's fonts, for measuring text during SSR. */
  measuring: (size: Size) => Surface
  /**
   * Runs code that may measure text, and again if it needed a font that had to be fetched. If that fails,
   * widths are estimated, unless it `isStrict`.
   */
  withFonts: <Result>(work: () => Result, options?: { isStrict: boolean }) => Promise<Result>
  /** The public asset at a path of the site, if there is one. */
  readAsset: (path: string) => Promise<ImageFile | undefined>

  /** Gets ready to draw, so that the first picture does not wait for that. */
  prepare?: () => void
  /** Parses and checks a large body, where that does not hold up the site's pages. */
  readLargeRequest?: (request: LargeRequest, signal: AbortSignal) => Promise<Order>
  /** The same for what an issued URL holds. */
  readLargeSource?: (source: LargeSource, lane: Lane, signal: AbortSignal) => Promise<Order['source']>
  /** Present while a site is prerendered. */
  prerendering?: Prerendering
  /** Lets work go on after the answer has gone. */
  waitUntil?: (work: Promise<unknown>) => void
  /** For a host whose CDN keeps an answer only if the server puts it there. */
  openCache?: (name: string) => Promise<Cache>
  close?: () => void
}
