import type { Point } from '../../../core/geometry/units'
import { anchorOf } from '../../../core/text/anchor'
import type { State } from '../context/state'
import type { Line } from './shaper'

/** The part of the ascent at which Chromium puts the hanging baseline. */
const HANGING = 0.8

/** How far each baseline lies above the alphabetic one. */
function baselinesOf({ facts }: Line, { fontSize }: State): Record<CanvasTextBaseline, number> & { ascent: number } {
  const ascent = Math.round((facts?.ascent ?? 1) * fontSize)
  const top = Math.round((facts?.emAscent ?? 1) * fontSize * 64) / 64
  return {
    ascent,
    top,
    hanging: ascent * HANGING,
    middle: top - fontSize / 2,
    alphabetic: 0,
    bottom: top - fontSize,
    ideographic: -Math.round((facts?.descent ?? 0) * fontSize),
  }
}

/** From the point that a text is drawn at to the left end of its alphabetic baseline. */
export function originOf(line: Line, state: State): Point {
  const x = -line.width * anchorOf(state.textAlign, state.direction)
  return { x, y: baselinesOf(line, state)[state.textBaseline] }
}

export function metricsOf(line: Line, state: State): TextMetrics {
  const [left, top, right, bottom] = line.ink
  const { x, y } = originOf(line, state)
  const baselines = baselinesOf(line, state)
  return {
    width: line.width,
    actualBoundingBoxLeft: -x - left,
    actualBoundingBoxRight: x + right,
    actualBoundingBoxAscent: -y - top,
    actualBoundingBoxDescent: y + bottom,
    fontBoundingBoxAscent: baselines.ascent - y,
    fontBoundingBoxDescent: y - baselines.ideographic,
    emHeightAscent: baselines.top - y,
    emHeightDescent: y - baselines.bottom,
    hangingBaseline: baselines.hanging - y,
    alphabeticBaseline: -y,
    ideographicBaseline: baselines.ideographic - y,
  }
}
