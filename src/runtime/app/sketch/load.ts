import { sketches } from '#build/canvas/sketches.mjs'
import type { CanvasSketch } from '../../core/sketch/define'
import { awaitedCode } from './code'
import { loadLikelyFonts } from './fonts'
import type { SketchInfo } from './info'
import { unknownSketch } from './unknown'

const loaders = new Map<SketchInfo, SketchInfo['load']>()

/** A sketch's code, with the fonts that it is likely to use for some props. */
export async function loadSketch(name: string, json: string): Promise<CanvasSketch> {
  const info = sketches[name]
  if (!info) throw unknownSketch(name)
  if (!loaders.has(info)) loaders.set(info, awaitedCode(info.load, `The sketch "${name}"`))
  const code = loaders.get(info)!()
  const [{ default: sketch }] = await Promise.all([code, loadLikelyFonts(info.words + json.toLowerCase())])
  return sketch
}

/** A copy that a library may change. */
export function propsFor({ props: defaults }: CanvasSketch, json: string): Record<string, unknown> {
  const given = JSON.parse(json) as Record<string, unknown>
  const entries = Object.entries(defaults).map(([name, preset]) => [name, given[name] ?? preset])
  return JSON.parse(JSON.stringify(Object.fromEntries(entries)))
}
