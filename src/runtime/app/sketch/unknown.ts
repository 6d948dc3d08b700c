import { sketches } from '#build/canvas/sketches.mjs'

export function unknownSketch(name: string): Error {
  const hint = import.meta.dev ? `. The app's sketches are: ${Object.keys(sketches).join(', ') || 'none'}` : ''
  return new Error(`There is no sketch named "${name}"${hint}`)
}
