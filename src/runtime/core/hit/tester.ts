import { createPlayback } from '../surface/playback'
import type { Bounds, Surface, Playback } from '../surface/playback'
import type { Step } from '../list/compile'
import { findRegions } from './regions'
import type { Region } from './regions'

export interface HitTester {
  /** The topmost target that is painted at a point, among those that `accept` lets through. */
  targetAt: (x: number, y: number, accept?: (target: unknown) => boolean) => unknown
  /** The box around all that some targets paint. */
  boundsOf: (targets: readonly unknown[]) => Bounds | undefined
}

/** Asks the context for geometry alone: browsers that guard privacy falsify pixels that are read back. */
function contains(region: Region, x: number, y: number, playback: Playback): boolean {
  const { ctx } = playback
  const { state, box, step } = region
  const { path, fillRule = 'nonzero' } = step.values as { path?: string, fillRule?: CanvasFillRule }
  ctx.beginPath()
  if (!box && path === undefined) {
    const segments = []
    for (let link = region.path; link; link = link.previous) segments.push(link.item)
    let matrix
    for (const segment of segments.reverse()) {
      if (segment.matrix !== matrix) ctx.setTransform(matrix = segment.matrix)
      segment.step.definition.play(ctx, segment.step.values, playback)
    }
  }
  ctx.setTransform(state.matrix)
  if (box) ctx.rect(box.x, box.y, box.width, box.height)
  const own = path === undefined ? undefined : playback.createPath(path)
  if (!region.stroked) return own ? ctx.isPointInPath(own, x, y, fillRule) : ctx.isPointInPath(x, y, fillRule)
  // Dashes are left out: the gaps in a line are part of it to whoever points at it.
  ctx.lineWidth = state.lineWidth
  ctx.lineCap = state.lineCap
  ctx.lineJoin = state.lineJoin
  ctx.miterLimit = state.miterLimit
  return own ? ctx.isPointInStroke(own, x, y) : ctx.isPointInStroke(x, y)
}

/** `surface` brings a context of its own, which is never painted on. */
export function createHitTester(steps: readonly Step[], surface: Surface): HitTester {
  const regions = findRegions(steps, createPlayback(surface))
  let byTarget: Map<unknown, Region[]> | undefined
  let lookups = 0

  function regionsOf(target: unknown): Region[] {
    // One look-up is cheaper by a scan; the index pays off from the second.
    if (!lookups++) return regions.filter(region => region.step.target === target)
    if (!byTarget) {
      byTarget = new Map()
      for (const region of regions) {
        const found = byTarget.get(region.step.target)
        if (found) found.push(region)
        else byTarget.set(region.step.target, [region])
      }
    }
    return byTarget.get(target) ?? []
  }

  const playback = createPlayback(surface)
  return {
    targetAt(x, y, accept) {
      if (!(x >= 0 && y >= 0 && x <= surface.width && y <= surface.height)) return
      for (let index = regions.length; index--;) {
        const region = regions[index]!
        const { slack } = region
        if (!(x >= region.x - slack && x <= region.x + region.width + slack && y >= region.y - slack && y <= region.y + region.height + slack)) continue
        let inside = (!accept || accept(region.step.target)) && contains(region, x, y, playback)
        for (let clip = region.state.clips; clip && inside; clip = clip.previous) inside = contains(clip.item, x, y, playback)
        if (inside) return region.step.target
      }
    },
    boundsOf(targets) {
      let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
      for (const { x, y, width, height } of targets.flatMap(regionsOf)) {
        if (!Number.isFinite(width + height)) continue
        left = Math.min(left, x)
        top = Math.min(top, y)
        right = Math.max(right, x + width)
        bottom = Math.max(bottom, y + height)
      }
      if (left <= right) return { x: left, y: top, width: right - left, height: bottom - top }
    },
  }
}
