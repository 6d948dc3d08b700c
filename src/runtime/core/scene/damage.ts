import type { Playback } from '../surface/playback'
import type { SceneNode } from './node'
import { grow, isEmpty, overlaps, widened } from './extent'
import type { Extent } from './extent'
import type { Extents } from './extents'
import type { Patch } from './patch'

/** Past these, painting all of the canvas is the faster way. */
const MAX_AREAS = 400
const MAX_SHARE_OF_CANVAS = 0.6
/** Each patch costs a pass over the tree. */
const MAX_PATCHES = 6

function merge(areas: Extent[]): Extent[] {
  const merged: Extent[] = []
  for (const area of areas) {
    const host = merged.find(other => overlaps(other, area)) ?? merged[MAX_PATCHES - 1]
    if (host) grow(host, area)
    else merged.push(area)
  }
  return merged
}

function toPatch({ left, top, right, bottom }: Extent, { ctx: { canvas }, scaleX, scaleY }: Playback): Patch {
  // Smoothing reaches a pixel further.
  const x = Math.max(0, Math.floor(left * scaleX) - 1)
  const y = Math.max(0, Math.floor(top * scaleY) - 1)
  const width = Math.min(canvas.width, Math.ceil(right * scaleX) + 1) - x
  return [x, y, width, Math.min(canvas.height, Math.ceil(bottom * scaleY) + 1) - y]
}

/** The parts of a canvas that are out of date. */
export class Damage {
  readonly #extents: Extents
  /** Nothing stands for all of it. */
  #areas?: Extent[]

  constructor(extents: Extents) {
    this.#extents = extents
  }

  get isAny(): boolean {
    return this.#areas?.length !== 0
  }

  /** Adds where a shape is, as far as the extents know. */
  add(node: SceneNode): void {
    if (!this.#areas || isEmpty(node)) return
    if (this.#areas.length < MAX_AREAS) this.#areas.push(this.#extents.areaOf(node))
    else this.addAll()
  }

  addAll(): void {
    this.#areas = undefined
  }

  /** The patches to paint on a canvas that shows the last paint. Nothing if it is to be painted whole. */
  take(playback?: Playback): Patch[] | undefined {
    const areas = this.#areas
    const { reach } = this.#extents
    this.#areas = []
    if (!areas || !playback || reach === Infinity) return
    const patches = merge(areas.map(area => widened(area, reach))).map(area => toPatch(area, playback))
      .filter(([, , width, height]) => width > 0 && height > 0)
    const pixels = patches.reduce((sum, [, , width, height]) => sum + width * height, 0)
    const { canvas } = playback.ctx
    return pixels > canvas.width * canvas.height * MAX_SHARE_OF_CANVAS ? undefined : patches
  }
}
