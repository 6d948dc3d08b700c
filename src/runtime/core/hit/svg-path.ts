import type { Outline } from './outline'

const ARITY: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 }
const NUMBER = /[\s,]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)/iy
// An arc's two flags need nothing between them.
const FLAG = /[\s,]*([01])/y

/** An arc from its end points, by the conversion in the SVG specification's implementation notes. */
function arc(outline: Outline, x0: number, y0: number, [rx = 0, ry = 0, degrees = 0, large, sweep]: number[], x: number, y: number): void {
  const rotation = degrees * Math.PI / 180
  const cos = Math.cos(rotation)
  const sin = Math.sin(rotation)
  // Half the chord, in the space where the ellipse is the unit circle.
  let u = (cos * (x0 - x) + sin * (y0 - y)) / 2 / Math.abs(rx)
  let v = (cos * (y0 - y) - sin * (x0 - x)) / 2 / Math.abs(ry)
  const grow = Math.max(1, Math.hypot(u, v))
  const radiusX = Math.abs(rx) * grow
  const radiusY = Math.abs(ry) * grow
  u /= grow
  v /= grow
  const offset = Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1)) * (large === sweep ? -1 : 1)
  const [cu, cv] = [offset * v, -offset * u]
  if (Number.isFinite(offset)) {
    outline.ellipse(
      (x0 + x) / 2 + cos * cu * radiusX - sin * cv * radiusY, (y0 + y) / 2 + sin * cu * radiusX + cos * cv * radiusY,
      radiusX, radiusY, rotation, Math.atan2(v - cv, u - cu), Math.atan2(-v - cv, -u - cu), !sweep,
    )
  }
  outline.add(x, y)
}

/** Adds SVG path data to an outline. */
export function followSvgPath(outline: Outline, data: string): void {
  let [x, y, startX, startY, controlX, controlY] = [0, 0, 0, 0, 0, 0]
  let previous = ''
  for (const [, letter = '', rest = ''] of data.matchAll(/([mlhvcsqtaz])([^mlhvcsqtaz]*)/gi)) {
    let command = letter.toLowerCase()
    const relative = +(command === letter)
    let position = 0
    do {
      const numbers: number[] = []
      while (numbers.length < ARITY[command]!) {
        const pattern = command === 'a' && (numbers.length === 3 || numbers.length === 4) ? FLAG : NUMBER
        pattern.lastIndex = position
        const match = pattern.exec(rest)
        if (!match) break
        position = pattern.lastIndex
        numbers.push(+match[1]!)
      }
      if (numbers.length < ARITY[command]!) break
      const pairs = command === 'h' ? [numbers[0]!, y * (1 - relative)] : command === 'v' ? [x * (1 - relative), numbers[0]!] : numbers.slice(command === 'a' ? 5 : 0)
      const points = command === 'z' ? [startX, startY] : pairs.map((value, index) => value + relative * (index % 2 ? y : x))
      if (command === 's' || command === 't') {
        const smooth = +(command === 's' ? /[cs]/ : /[qt]/).test(previous)
        points.unshift(x + smooth * (x - controlX), y + smooth * (y - controlY))
      }
      const [p0 = 0, p1 = 0, p2 = 0, p3 = 0, p4 = 0, p5 = 0] = points
      if (command === 'a') arc(outline, x, y, numbers, p0, p1)
      else if (points.length === 6) outline.cubic(p0, p1, p2, p3, p4, p5)
      else if (points.length === 4) outline.quadratic(p0, p1, p2, p3)
      else outline.add(p0, p1)
      ;[controlX = 0, controlY = 0] = points.slice(-4)
      ;[x = 0, y = 0] = points.slice(-2)
      previous = command
      if (command === 'm') [startX, startY, command] = [x, y, 'l']
    } while (command !== 'z')
  }
}
