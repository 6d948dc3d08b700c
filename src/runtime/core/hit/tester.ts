import type { Matrix } from '../geometry/matrix'
import type { Bounds } from '../geometry/units'
import type { Step } from '../list/steps'
import { createPlayback } from '../surface/playback'
import type { Playback } from '../surface/playback'
import type { Surface } from '../surface/surface'
import { Outline } from './outline'
import { findRegions } from './regions'
import type { Region } from './regions'

export interface HitTester {
  /** The topmost target that is painted at a point, among those that `accept` lets through. */
  targetAt: (x: number, y: number, accept?: (target: unknown) => boolean) => unknown
  /** The box around all that a target paints. */
  boundsOf: (target: unknown) => Bounds | undefined
  boundsOfAll: () => Bounds | undefined
}

/** Gives the context the path that was current at a region's step. */
function tracePath({ path }: Region, playback: Playback): void {
  const segments = []
  for (let link = path; link; link = link.previous) segments.push(link.item)
  let current: Matrix | undefined
  for (const { step, matrix } of segments.reverse()) {
    if (matrix !== current) playback.ctx.setTransform(matrix)
    current = matrix
    step.definition.play(playback.ctx, step.values, playback)
  }
}

/** Asks the context for geometry alone: browsers that guard privacy falsify pixels that are read back. */
function contains(region: Region, x: number, y: number, playback: Playback): boolean {
  const { ctx } = playback
  const { state, box, step } = region
  const { path, fillRule = 'nonzero' } = step.values as { path?: string, fillRule?: CanvasFillRule }
  ctx.beginPath()
  if (!box && path === undefined) tracePath(region, playback)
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

function isPaintedAt(region: Region, x: number, y: number, playback: Playback): boolean {
  if (!contains(region, x, y, playback)) return false
  for (let clip = region.state.clips; clip; clip = clip.previous) {
    if (!contains(clip.item, x, y, playback)) return false
  }
  return true
}

function isNear(region: Region, x: number, y: number): boolean {
  const { slack } = region
  return x >= region.x - slack && x <= region.x + region.width + slack
    && y >= region.y - slack && y <= region.y + region.height + slack
}

export function boundsAround(regions: Region[]): Bounds | undefined {
  const outline = new Outline()
  for (const { x, y, width, height } of regions) {
    if (Number.isFinite(width + height)) outline.rect(x, y, width, height)
  }
  const { left, top, right, bottom } = outline
  if (left <= right) return { x: left, y: top, width: right - left, height: bottom - top }
}

function groupByTarget(regions: Region[]): Map<unknown, Region[]> {
  const groups = new Map<unknown, Region[]>()
  for (const region of regions) {
    const group = groups.get(region.step.target)
    if (group) group.push(region)
    else groups.set(region.step.target, [region])
  }
  return groups
}

/** `surface` brings a context of its own, which is never painted on. */
export function createHitTester(steps: readonly Step[], surface: Surface): HitTester {
  const regions = findRegions(steps, createPlayback(surface))
  const playback = createPlayback(surface)
  let byTarget: Map<unknown, Region[]> | undefined
  let lookups = 0

  function regionsOf(target: unknown): Region[] {
    lookups++
    // One look-up is cheaper by a scan; the index pays off from the second.
    if (lookups === 1) return regions.filter(region => region.step.target === target)
    byTarget ??= groupByTarget(regions)
    return byTarget.get(target) ?? []
  }

  return {
    targetAt(x, y, accept = () => true) {
      const isOnCanvas = x >= 0 && y >= 0 && x <= surface.width && y <= surface.height
      if (!isOnCanvas) return
      for (let index = regions.length - 1; index >= 0; index--) {
        const region = regions[index]!
        if (!isNear(region, x, y)) continue
        const { target } = region.step
        if (accept(target) && isPaintedAt(region, x, y, playback)) return target
      }
    },
    boundsOf: target => boundsAround(regionsOf(target)),
    boundsOfAll: () => boundsAround(regions),
  }
}
