import type { CanvasKit, Paint } from 'canvaskit-wasm'
import { multiply, scaling, translation } from '../../../core/geometry/matrix'
import type { Point } from '../../../core/geometry/units'
import { outset, projectRect, toSkia } from '../context/geometry'
import type { Mark, Target } from '../context/painter'
import type { State } from '../context/state'
import type { Keep } from '../engine'
import { originOf } from './metrics'
import { Shaper } from './shaper'
import type { Line } from './shaper'

/**
 * CanvasKit has no settings for a glyph's edges, but two effects that change nothing else do as well. A mask filter
 * turns off its gamma of 2.2, where Chromium's is 1.2. A path effect has Skia fill the outline in place of FreeType.
 */
function smoothAsChromium(kit: CanvasKit, keep: Keep, paint: Paint, isStroke?: boolean): void {
  paint.setMaskFilter(keep(kit.MaskFilter.MakeBlur(kit.BlurStyle.Normal, 0.01, false)))
  if (!isStroke) paint.setPathEffect(keep(kit.PathEffect.MakeDash([1, 1])))
}

export function markOfText(
  { engine, canvas }: Target,
  line: Line,
  state: State,
  { x, y, maxWidth = Infinity }: Point & { maxWidth?: number },
): Mark | undefined {
  const { runs, width } = line
  if (!runs) throw new Error('a file of its font cannot be read')
  if (maxWidth <= 0 || !runs.length) return
  const squeeze = width > maxWidth ? maxWidth / width : 1
  const squeezing = scaling(squeeze, 1)
  const origin = originOf(line, state)
  const start = { x: x / squeeze + origin.x, y: y + origin.y }
  const ink = projectRect(multiply(squeezing, translation(start.x, start.y)), line.ink)
  const shaper = engine.part(Shaper)

  function drawRuns(paint: Paint): void {
    canvas.save()
    if (squeeze < 1) canvas.concat(toSkia(squeezing))
    for (const run of runs!) {
      canvas.drawGlyphs(run.glyphs, run.positions, start.x, start.y, shaper.fontFor(run), paint)
    }
    canvas.restore()
  }

  return {
    bounds: outset(ink, state.fontSize / 10),
    lengths: runs.flatMap(({ glyphs, size }) => Array.from(glyphs, () => size)),
    prepare(keep, paint, isStroke) {
      smoothAsChromium(engine.kit, keep, paint, isStroke)
      return drawRuns
    },
  }
}
