import type { Point } from '../geometry/units'
import { addCubic, addQuadratic } from './curves'
import type { Outline } from './outline'

/** How many numbers each command takes. */
const ARITY: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 }
const COMMAND = /([mlhvcsqtaz])([^mlhvcsqtaz]*)/gi
const NUMBER = /[\s,]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)/iy
/** An arc's two flags need nothing between them. */
const FLAG = /[\s,]*([01])/y
const ORIGIN: Point = { x: 0, y: 0 }

interface Segment {
  /** In lower case. */
  command: string
  isRelative: boolean
  numbers: number[]
}

/** The numbers after a command's letter, in groups of as many as it takes. An incomplete group is dropped. */
function readGroups(command: string, text: string): number[][] {
  if (command === 'z') return [[]]
  const groups: number[][] = []
  let group: number[] = []
  for (let position = 0; ;) {
    const isFlag = command === 'a' && (group.length === 3 || group.length === 4)
    const pattern = isFlag ? FLAG : NUMBER
    pattern.lastIndex = position
    const match = pattern.exec(text)
    if (!match) return groups
    position = pattern.lastIndex
    group.push(Number(match[1]))
    if (group.length === ARITY[command]) {
      groups.push(group)
      group = []
    }
  }
}

function readSegments(data: string): Segment[] {
  return [...data.matchAll(COMMAND)].flatMap(([, letter = '', rest = '']) => {
    const command = letter.toLowerCase()
    return readGroups(command, rest).map((numbers, index) => ({
      // Further points after a move are lines.
      command: command === 'm' && index > 0 ? 'l' : command,
      isRelative: command === letter,
      numbers,
    }))
  })
}

/** The control points and the end point that a segment spells out. */
function pointsOf({ command, isRelative, numbers }: Segment, pen: Point, start: Point): Point[] {
  const base = isRelative ? pen : ORIGIN
  if (command === 'z') return [start]
  if (command === 'h') return [{ x: base.x + numbers[0]!, y: pen.y }]
  if (command === 'v') return [{ x: pen.x, y: base.y + numbers[0]! }]
  const points: Point[] = []
  for (let index = command === 'a' ? 5 : 0; index < numbers.length; index += 2) {
    points.push({ x: base.x + numbers[index]!, y: base.y + numbers[index + 1]! })
  }
  return points
}

/** An arc from its end points, by the conversion in the SVG specification's implementation notes. */
function addArc(outline: Outline, from: Point, to: Point, numbers: number[]): void {
  const [givenRadiusX = 0, givenRadiusY = 0, degrees = 0, large, sweep] = numbers
  const rotation = degrees * Math.PI / 180
  const cos = Math.cos(rotation)
  const sin = Math.sin(rotation)
  // Half the chord, in the space where the ellipse is the unit circle.
  let u = (cos * (from.x - to.x) + sin * (from.y - to.y)) / 2 / Math.abs(givenRadiusX)
  let v = (cos * (from.y - to.y) - sin * (from.x - to.x)) / 2 / Math.abs(givenRadiusY)
  // Radii that cannot span the chord grow until they do.
  const growth = Math.max(1, Math.hypot(u, v))
  const radiusX = Math.abs(givenRadiusX) * growth
  const radiusY = Math.abs(givenRadiusY) * growth
  u /= growth
  v /= growth
  const offset = Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1)) * (large === sweep ? -1 : 1)
  if (Number.isFinite(offset)) {
    const centerU = offset * v
    const centerV = -offset * u
    const x = (from.x + to.x) / 2 + cos * centerU * radiusX - sin * centerV * radiusY
    const y = (from.y + to.y) / 2 + sin * centerU * radiusX + cos * centerV * radiusY
    const start = Math.atan2(v - centerV, u - centerU)
    const end = Math.atan2(-v - centerV, -u - centerU)
    outline.ellipse(x, y, radiusX, radiusY, rotation, start, end, !sweep)
  }
  outline.add(to.x, to.y)
}

/** Adds SVG path data to an outline. */
export function followSvgPath(outline: Outline, data: string): void {
  let pen = ORIGIN
  let start = ORIGIN
  let lastControl = ORIGIN
  let lastCommand = ''
  for (const segment of readSegments(data)) {
    const { command } = segment
    const points = pointsOf(segment, pen, start)
    if (command === 's' || command === 't') {
      // A smooth curve mirrors the last control point of a curve of its own kind.
      const continues = (command === 's' ? /[cs]/ : /[qt]/).test(lastCommand)
      points.unshift(continues ? { x: 2 * pen.x - lastControl.x, y: 2 * pen.y - lastControl.y } : pen)
    }
    const [first = pen, second, third] = points
    if (command === 'a') addArc(outline, pen, first, segment.numbers)
    else if (second && third) addCubic(outline, first, second, third)
    else if (second) addQuadratic(outline, first, second)
    else outline.add(first.x, first.y)

    pen = points.at(-1)!
    lastControl = points.at(-2) ?? pen
    lastCommand = command
    if (command === 'm') start = pen
  }
}
