import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Nuxt } from '@nuxt/schema'
import type * as Compiler from 'vue/compiler-sfc'

/** The app's own, which is the one that will compile its components. */
export const useCompiler = (nuxt: Nuxt): typeof Compiler =>
  createRequire(join(nuxt.options.appDir, '/'))('vue/compiler-sfc') as typeof Compiler
