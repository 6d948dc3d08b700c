import type { CanvasKit, Path } from 'canvaskit-wasm'
import type { Matrix } from '../../../core/geometry/matrix'
import { COST } from '../budget'
import type { Budget } from '../budget'
import type { Keep } from '../engine'
import { rectAround, toSkia } from './geometry'
import type { Rect } from './geometry'
import type { Mark, Target } from './painter'
import { VERB } from './trace'
import type { Segment } from './trace'

/** What the cost of drawing a shape depends on, in its own units. */
export interface Extent {
  bounds: Rect
  /** No less than that of each piece of the outline. */
  lengths: number[]
}

/** By verb. */
const POINT_COUNTS = [1, 1, 2, 2, 3, 0]
const TOKEN = /[a-df-z]|(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi
/** An arc's letter and its seven numbers. */
const LONGEST_COMMAND = 8

function extentOf(segments: Segment[]): Extent {
  const lengths: number[] = []
  let start = { x: 0, y: 0 }
  let pen = start
  for (const { verb, points } of segments) {
    if (verb === VERB.move) start = points[0]!
    for (const point of verb === VERB.close ? [start] : points) {
      if (verb !== VERB.move) lengths.push(Math.hypot(point.x - pen.x, point.y - pen.y))
      pen = point
    }
  }
  return { bounds: rectAround(segments.flatMap(segment => segment.points)), lengths }
}

export function toPath(kit: CanvasKit, segments: Segment[], fillRule?: CanvasFillRule): Path {
  const commands: number[] = []
  for (const { verb, points, weight } of segments) {
    commands.push(verb)
    for (const { x, y } of points) commands.push(x, y)
    if (weight !== undefined) commands.push(weight)
  }
  const path = kit.Path.MakeFromCmds(commands) ?? new kit.Path()
  if (fillRule === 'evenodd') path.setFillType(kit.FillType.EvenOdd)
  return path
}

/** A copy that lasts as long as `keep` does. */
export const transformPath = (kit: CanvasKit, keep: Keep, path: Path, matrix: Matrix): Path =>
  keep(keep(new kit.PathBuilder(path)).transform(toSkia(matrix)).detach())

export function markOfPath({ canvas, engine }: Target, segments: Segment[], fillRule?: CanvasFillRule): Mark {
  return {
    ...extentOf(segments),
    prepare(keep) {
      const path = keep(toPath(engine.kit, segments, fillRule))
      return paint => canvas.drawPath(path, paint)
    },
  }
}

export function toSegments(commands: Float32Array): Segment[] {
  const segments: Segment[] = []
  let at = 0
  const next = (): number => commands[at++]!
  while (at < commands.length) {
    const verb = next()
    const points = Array.from({ length: POINT_COUNTS[verb]! }, () => ({ x: next(), y: next() }))
    segments.push({ verb, points, weight: verb === VERB.conic ? next() : undefined })
  }
  return segments
}

/** Reads SVG path data up to its first fault, as a browser does. Skia takes all of it or nothing. */
export function readPathData(kit: CanvasKit, data: string, budget: Budget): Segment[] {
  function parse(end: number): Float32Array | undefined {
    budget.spend(end * COST.parsing)
    const path = kit.Path.MakeFromSVGString(data.slice(0, end))
    const commands = path?.toCmds()
    path?.delete()
    return commands
  }
  if (!/^\s*m/i.test(data)) return []
  let best = parse(data.length)
  const ends = best ? [] : [...data.matchAll(TOKEN)].map(token => token.index + token[0].length)
  for (let good = 0, bad = ends.length + 1; bad - good > 1;) {
    const middle = Math.floor((good + bad) / 2)
    // The middle may be within a command, so the search goes back to that command's start.
    const found = ends.slice(Math.max(0, middle - LONGEST_COMMAND), middle).map(parse).findLast(Boolean)
    best = found ?? best
    if (found) good = middle
    else bad = middle
  }
  return best ? toSegments(best) : []
}
