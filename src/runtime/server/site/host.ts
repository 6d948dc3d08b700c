import type { Size } from '../../core/geometry/units'
import type { Surface } from '../../core/surface/surface'
import type { ImageFile } from '../order/image-file'
import type { Job, LoadFile, Picture } from '../order/job'
import type { Lane, LargeRequest, Order } from '../order/order'

/**
 * All that the server needs of the machine it runs on. The build binds one implementation to `#canvas/host`, so no
 * other folder knows of the native library, of processes or of files.
 */
export interface Host {
  /** Gets ready to draw, so that the first picture does not wait for that. */
  prepare: () => void
  draw: (job: Job, lane: Lane, signal?: AbortSignal, loadFile?: LoadFile) => Promise<Picture>
  /** Parses and checks a large body, where that does not hold up the site's pages. */
  readLargeRequest: (request: LargeRequest, signal: AbortSignal) => Promise<Order>
  /** A surface with the site's fonts, for measuring text during SSR. */
  measuring: (size: Size) => Surface
  /** The public asset at a path of the site, if there is one. */
  readAsset: (path: string) => Promise<ImageFile | undefined>
  /** Adds a picture to a prerendered site's files. */
  writePrerendered: (name: string, bytes: Uint8Array) => Promise<void>
  close: () => void
}
