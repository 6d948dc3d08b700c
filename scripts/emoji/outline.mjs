// Twemoji's paths as TrueType contours, and where they lie in the em.
import cubicToQuadratics from 'cubic2quad'
import svgpath from 'svgpath'

export const EM = 1024
/** An emoji is one em square, centred on Inter's capitals, with a sixteenth of an em on either side. */
export const BOX = { left: 64, right: 1088, top: 884, bottom: -140, advance: 1152 }
export const SOURCE_SIZE = 36
/** In units of the em. */
const TOLERANCE = 0.5

const pointAt = (x, y, onCurve) => ({ x: Math.round(x), y: Math.round(y), onCurve })

/** `numbers` are pairs, for a control point and an end in turn. */
const curvePoints = numbers =>
  numbers.flatMap((x, at) => at % 2 ? [] : pointAt(x, numbers[at + 1], at % 4 === 2))

function pointsOf([command, ...numbers], x, y) {
  switch (command) {
    case 'M': case 'L': return [pointAt(...numbers, true)]
    case 'H': return [pointAt(numbers[0], y, true)]
    case 'V': return [pointAt(x, numbers[0], true)]
    case 'Q': return curvePoints(numbers)
    case 'C': return curvePoints(cubicToQuadratics(x, y, ...numbers, TOLERANCE).slice(2))
    default: return []
  }
}

/** TrueType implies a point halfway between two control points, and the line back to the start. */
function withoutImplied(points) {
  return points.filter((point, at) => {
    const [before, after] = [points.at(at - 1), points[(at + 1) % points.length]]
    if (!at || !point.onCurve) return true
    if (after.onCurve) return point.x !== after.x || point.y !== after.y
    const isHalfway = ['x', 'y'].every(axis => Math.abs(before[axis] + after[axis] - 2 * point[axis]) <= 1)
    return before.onCurve || !isHalfway
  })
}

export function contoursOf(path) {
  const scale = EM / SOURCE_SIZE
  const contours = []
  svgpath(path).matrix([scale, 0, 0, -scale, BOX.left, BOX.top]).abs().unarc().unshort().iterate((segment, _, x, y) => {
    if (segment[0] === 'M') contours.push([])
    contours.at(-1).push(...pointsOf(segment, x, y))
  })
  return contours.map(withoutImplied).filter(points => points.length > 2)
}
