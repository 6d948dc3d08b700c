import type { Catalog } from '../../core/text/catalog'
import type { Themes } from '../../core/themes'

/** A folder whose files the site serves under `base`. */
export interface AssetDir {
  base: string
  dir: string
  /** Only images may be read: the folder holds sources, which Vite serves in development. */
  imagesOnly?: boolean
}

/** Where the server's files lie. Relative paths start from its entry file. */
export interface Locations {
  /** Holds the rendering process's script and the fonts. */
  supportDir: string
  /** A file from which `@napi-rs/canvas` can be resolved. */
  libraryFrom: string
  assetDirs: AssetDir[]
  /** Where prerendering writes pictures. */
  prerenderDir?: string
  /** Where it keeps them for the next build. */
  buildCacheDir?: string
}

/** The files of the browser's scripts that load on demand. There are none in development. */
export interface Chunks {
  text: string[]
  wrapping: string[]
  images: string[]
  layers: string[]
  direction: string[]
  emoji: string[]
  shapes: string[]
  /** By name. */
  sketches: Record<string, string[]>
}

/** What the build tells the server. */
export interface BuildInfo extends Locations {
  route: string
  imageHosts: string[]
  themes: Themes
  catalog: Catalog
  chunks: Chunks
  nitroMajor: number
  /** Whether no page of the site runs scripts. */
  noScripts: boolean
  /** `wasm` at the edge, where memory is short and no request may wait for another's work. */
  engine: 'native' | 'wasm'
  /** False where a host may freeze or end the process as soon as it has answered. */
  isLongLived: boolean
  /** Nitro's `prerender.failOnError`. */
  failsOnError?: boolean
  /** Signs when no secret is set. */
  buildSecret: string
  buildId: string
  /** Changes with the drawing code, the canvas library, the fonts and the themes. */
  revision: string
}
