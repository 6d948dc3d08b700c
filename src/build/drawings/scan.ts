import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { getLayerDirectories, resolveFiles } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'

const NOT_DRAWINGS = ['**/*.{d,test,spec}.*', '**/_*', '**/_*/**']

export interface Found {
  name: string
  file: string
  kind: 'drawing' | 'sketch' | 'card'
}

export function drawingDirsOf(nuxt: Nuxt): string[] {
  const parents = new Set(getLayerDirectories(nuxt).flatMap(layer => [layer.app, layer.root]))
  return [...parents].map(parent => join(parent, 'canvas').replaceAll('\\', '/'))
}

/** A sketch's file goes to the browser and a drawing's may hold secrets, so a file that calls both is a drawing. */
async function kindOf(file: string): Promise<Found['kind']> {
  if (file.endsWith('.vue')) return 'card'
  const code = (await readFile(file, 'utf8')).replace(/^\s*(?:\/\/|\/?\*).*/gm, '')
  return /\bdefineCanvasSketch\s*[<(]/.test(code) && !/\bdefineCanvasDrawing\s*[<(]/.test(code) ? 'sketch' : 'drawing'
}

/** Of two files with one name, that in the earlier folder wins. */
export async function scan(dirs: string[]): Promise<Found[]> {
  const found = new Map<string, Found>()
  for (const dir of dirs.filter(dir => existsSync(dir))) {
    for (const file of await resolveFiles(dir, '**/*.{ts,js,mts,mjs,vue}', { ignore: NOT_DRAWINGS })) {
      const name = relative(dir, file).replaceAll('\\', '/').replace(/\.\w+$/, '')
      if (!found.has(name)) found.set(name, { name, file, kind: await kindOf(file) })
    }
  }
  return [...found.values()]
}
