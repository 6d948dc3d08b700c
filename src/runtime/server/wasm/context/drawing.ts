import { isInvertible } from '../../../core/geometry/matrix'
import type { Arc } from '../../../core/geometry/arcs'
import type { Radius } from '../../../core/geometry/round-rect'
import type { Bounds } from '../../../core/geometry/units'
import { COST } from '../budget'
import { fromPixels, markOfImage } from '../images/bitmap'
import type { Bitmap, Pixels } from '../images/bitmap'
import { markOfText } from '../text/mark'
import { Shaper } from '../text/shaper'
import { clipToPath } from './clip'
import { areaOf, projectRect, toRect, within } from './geometry'
import { MeasuringContext } from './measuring'
import type { Shape } from './measuring'
import { Painter } from './painter'
import type { Mark, Target } from './painter'
import { markOfPath, readPathData } from './paths'
import { RampStyle } from './ramp'
import { GradientStyle, PatternStyle } from './styles'
import { Trace, VERB } from './trace'
import type { Segment } from './trace'

/** Stands in for a Path2D. */
export interface PathData {
  data: string
}

type Region = [fillRule: CanvasFillRule] | [path: PathData, fillRule: CanvasFillRule]

/** The calls of a 2D context that the player makes, on Skia's own interface. CanvasKit's emulation is too far off. */
export class DrawingContext extends MeasuringContext {
  readonly #target: Target
  readonly #painter: Painter
  readonly #shape: Shape
  #trace = new Trace(this)
  /** For each saved state: whether Skia's canvas was saved too, which only a clip needs. */
  #hasClip = [false]

  constructor(target: Target) {
    const shape: Shape = (text, state) => target.engine.part(Shaper).shape(text, state, target.budget)
    super(target, shape)
    this.#target = target
    this.#painter = new Painter(target, this)
    this.#shape = shape
  }

  override save(): void {
    super.save()
    this.#hasClip.push(false)
  }

  override restore(): void {
    super.restore()
    if (this.#hasClip.length > 1 && this.#hasClip.pop()) this.#target.canvas.restore()
  }

  override reset(): void {
    const { canvas, engine, budget, width, height } = this.#target
    super.reset()
    budget.spend(width * height * COST.solid)
    this.beginPath()
    this.#hasClip = [false]
    canvas.restoreToCount(1)
    canvas.clear(engine.kit.TRANSPARENT)
  }

  beginPath(): void {
    this.#trace = new Trace(this)
  }

  closePath(): void {
    this.#trace.close()
  }

  moveTo(x: number, y: number): void {
    this.#trace.add(VERB.move, [{ x, y }])
  }

  lineTo(x: number, y: number): void {
    this.#trace.add(VERB.line, [{ x, y }])
  }

  quadraticCurveTo(cpx: number, cpy: number, x: number, y: number): void {
    this.#trace.add(VERB.quad, [{ x: cpx, y: cpy }, { x, y }])
  }

  bezierCurveTo(cp1x: number, cp1y: number, cp2x: number, cp2y: number, x: number, y: number): void {
    this.#trace.add(VERB.cubic, [{ x: cp1x, y: cp1y }, { x: cp2x, y: cp2y }, { x, y }])
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#trace.rect({ x, y, width, height })
  }

  roundRect(x: number, y: number, width: number, height: number, radii: Radius | Radius[]): void {
    if (width && height) this.#trace.roundRect({ x, y, width, height }, radii)
    else this.rect(x, y, width, height)
  }

  arc(x: number, y: number, radius: number, start: number, end: number, anticlockwise?: boolean): void {
    this.#trace.ellipse(x, y, radius, radius, 0, start, end, anticlockwise)
  }

  ellipse(...arc: Arc): void {
    this.#trace.ellipse(...arc)
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    this.#trace.arcTo(x1, y1, x2, y2, radius)
  }

  #segmentsOf(path?: PathData | string): Segment[] {
    const { engine, budget } = this.#target
    if (typeof path !== 'object') return isInvertible(this.matrix) ? this.#trace.segments() : []
    return engine.scoped(() => readPathData(engine.kit, path.data, budget))
  }

  #markOfRect(box: Bounds): Mark {
    const bounds = toRect(box)
    const sides = [Math.abs(box.width), Math.abs(box.height)]
    const prepare: Mark['prepare'] = () => paint => this.#target.canvas.drawRect4f(...bounds, paint)
    return { bounds, lengths: [...sides, ...sides], prepare }
  }

  #fill(mark?: Mark): void {
    if (mark) this.#painter.paint({ ...mark, style: this.fillPaint })
  }

  #stroke(mark?: Mark): void {
    if (mark) this.#painter.paint({ ...mark, style: this.strokePaint, isStroke: true })
  }

  fill(...[first, fillRule = first as CanvasFillRule]: Region): void {
    const segments = this.#segmentsOf(first)
    if (segments.length) this.#fill(markOfPath(this.#target, segments, fillRule))
  }

  stroke(path?: PathData): void {
    const segments = this.#segmentsOf(path)
    const mark = markOfPath(this.#target, segments.at(-1)?.verb === VERB.move ? segments.slice(0, -1) : segments)
    // A path that is all one point gets no caps.
    const [left, top, right, bottom] = mark.bounds
    if (left < right || top < bottom) this.#stroke(mark)
  }

  clip(...[first, fillRule = first as CanvasFillRule]: Region): void {
    if (!isInvertible(this.matrix)) return
    if (!this.#hasClip.at(-1)) this.#target.canvas.save()
    this.#hasClip[this.#hasClip.length - 1] = true
    clipToPath(this.#target, this.matrix, this.#segmentsOf(first), fillRule)
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    const mark = this.#markOfRect({ x, y, width, height })
    const isDone = this.fillPaint instanceof RampStyle && this.fillPaint.fillDirectly(this.#target, this, mark.bounds)
    if (!isDone) this.#fill(mark)
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    if (width && height) return this.#stroke(this.#markOfRect({ x, y, width, height }))
    if (!width && !height) return
    this.#stroke(markOfPath(this.#target, [
      { verb: VERB.move, points: [{ x, y }] },
      { verb: VERB.line, points: [{ x: x + width, y: y + height }] },
      { verb: VERB.close, points: [] },
    ]))
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    const { canvas, engine, budget } = this.#target
    const rect = toRect({ x, y, width, height })
    budget.spend(areaOf(within(projectRect(this.matrix, rect), this.#target)) * COST.solid)
    engine.scoped((keep) => {
      const paint = keep(new engine.kit.Paint())
      paint.setBlendMode(engine.kit.BlendMode.Clear)
      this.#painter.transformed(this.matrix, () => canvas.drawRect4f(...rect, paint))
    })
  }

  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    this.#fill(markOfText(this.#target, this.#shape(text, this), this, { x, y, maxWidth }))
  }

  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    this.#stroke(markOfText(this.#target, this.#shape(text, this), this, { x, y, maxWidth }))
  }

  drawImage(bitmap: Bitmap, ...numbers: number[]): void {
    const boxAt = (start: number): Bounds => {
      const [x = 0, y = 0, width = 0, height = 0] = numbers.slice(start)
      return { x, y, width, height }
    }
    const from = numbers.length > 4 ? boxAt(0) : { x: 0, y: 0, width: bitmap.width, height: bitmap.height }
    const mark = markOfImage(this.#target, bitmap, this, toRect(from), toRect(boxAt(-4)))
    if (mark) this.#painter.paint(mark)
  }

  createImageData(width: number, height: number): Pixels {
    this.#target.budget.spend(width * height * COST.shaded)
    return { width, height, data: new Uint8ClampedArray(width * height * 4) }
  }

  putImageData({ data, width, height }: Pixels, x: number, y: number): void {
    const { canvas, engine } = this.#target
    engine.scoped(() => canvas.writePixels(new Uint8Array(data.buffer), width, height, x, y))
  }

  createLinearGradient(x0: number, y0: number, x1: number, y1: number): GradientStyle {
    return new GradientStyle({ kind: 'linear', x0, y0, x1, y1 }, this.#target.budget)
  }

  createRadialGradient(x0: number, y0: number, r0: number, x1: number, y1: number, r1: number): GradientStyle {
    return new GradientStyle({ kind: 'radial', x0, y0, r0, x1, y1, r1 }, this.#target.budget)
  }

  createConicGradient(startAngle: number, x: number, y: number): GradientStyle {
    return new GradientStyle({ kind: 'conic', startAngle, x, y }, this.#target.budget)
  }

  createPattern(source: Bitmap | Pixels, repetition: string): PatternStyle {
    if (!('data' in source)) return new PatternStyle(source, repetition)
    return new RampStyle(fromPixels(this.#target.engine.kit, source), repetition, source)
  }
}
