import { addTemplate, addVitePlugin } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { usesVite } from './app-vite'
import type { BuiltSketch } from './sketches'

export const SKETCHES_FILE = 'canvas/sketches.mjs'
const VIRTUAL_ID = 'virtual:nuxt-canvas-sketches-'

const quote = JSON.stringify

function toModule(sketches: BuiltSketch[]): string {
  const entries = sketches.map(({ name, file, info }) =>
    `${quote(name)}: { ...${quote(info)}, load: import.meta.server ? undefined : () => import(${quote(file)}) }`)
  return `export const sketches = {${entries.join(',\n')}}`
}

/**
 * Tells the app of its sketches. Templates are written before Vite has its config, so this one leaves the rest to a
 * plugin, under a new name after each edit.
 */
export function addSketchesModule(
  nuxt: Nuxt,
  useSketches: () => Promise<BuiltSketch[]>,
  countEdits: () => number,
): void {
  const findCode = async (): Promise<string> => toModule(await useSketches())
  const toPlugin = (): string => `export { sketches } from '${VIRTUAL_ID}${countEdits()}'`
  addTemplate({ filename: SKETCHES_FILE, getContents: usesVite(nuxt) ? toPlugin : findCode })
  addVitePlugin({
    name: 'nuxt-canvas:sketches',
    resolveId: { order: 'pre', filter: { id: new RegExp(`^${VIRTUAL_ID}`) }, handler: id => id },
    load: { filter: { id: new RegExp(`^${VIRTUAL_ID}`) }, handler: findCode },
  })
}
