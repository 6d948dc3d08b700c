import type { Nuxt } from '@nuxt/schema'
import type { ModuleOptions } from '../options'
import type { Fonts } from './fonts/catalog'

/** What the build steps share. */
export interface BuildContext {
  nuxt: Nuxt
  options: ModuleOptions
  fonts: Fonts
  /** A path within `src/runtime`, or within `dist/runtime` once the module is built. */
  runtime: (path: string) => string
}
