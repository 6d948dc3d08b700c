import type { Matrix } from '../../../core/geometry/matrix'
import { BLACK } from '../../color/color'
import { costOf } from './cost'
import { projectRect } from './geometry'
import type { Target } from './painter'
import { markOfPath, toPath, transformPath } from './paths'
import { State } from './state'
import type { Segment } from './trace'

export function clipToPath(target: Target, matrix: Matrix, segments: Segment[], fillRule?: CanvasFillRule): void {
  const { canvas, engine, engine: { kit }, budget } = target
  // It costs what a plain fill would.
  const mark = { ...markOfPath(target, segments), style: BLACK }
  budget.spend(costOf(mark, projectRect(matrix, mark.bounds), Object.assign(new State(), { matrix }), target))
  engine.scoped((keep) => {
    const path = keep(toPath(kit, segments, fillRule))
    canvas.clipPath(transformPath(kit, keep, path, matrix), kit.ClipOp.Intersect, true)
  })
}
