import { IDENTITY, multiply, rotation, scaling, translation } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { parseColor, serializeColor } from '../../color/color'
import { parseFilter, readQuantity } from '../css/filter'
import { metricsOf } from '../text/metrics'
import type { Line } from '../text/shaper'
import { State } from './state'
import type { Spacing } from './state'
import type { Style } from './styles'

export type Shape = (text: string, state: State) => Line

const FONT = /^((?:\S+\s+)*?)(\d[\d.e+-]*)px (\S+)$/
const STRETCH = /(?:\w+-)?(?:condensed|expanded)/
/** Chromium's. */
const MAX_FONT_SIZE = 10_000

const toStyle = (value: string | Style): Style | undefined => typeof value === 'string' ? parseColor(value) : value
const fromStyle = (style: Style): string | Style => 'rgba' in style ? serializeColor(style) : style

function toSpacing(css: string): Spacing | undefined {
  const px = readQuantity(css, { px: 1, rem: 16, em: 0 })
  return Number.isFinite(px) ? { css, px, em: readQuantity(css, { em: 1 }) || 0 } : undefined
}

/** The part of a 2D context that needs no pixels. Its own public fields are its state, and nothing else. */
export class MeasuringContext extends State {
  readonly #size: Size
  readonly #shape: Shape
  #saved: State[] = []

  constructor(size: Size, shape: Shape) {
    super()
    this.#size = size
    this.#shape = shape
  }

  get canvas(): Size {
    return this.#size
  }

  save(): void {
    this.#saved.push({ ...this })
  }

  restore(): void {
    Object.assign(this, this.#saved.pop())
  }

  reset(): void {
    this.#saved = []
    Object.assign(this, new State())
  }

  getTransform(): Matrix {
    return this.matrix
  }

  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.matrix = IDENTITY
    this.transform(a, b, c, d, e, f)
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.matrix = multiply(this.matrix, { a, b, c, d, e, f })
  }

  translate(x: number, y: number): void {
    this.matrix = multiply(this.matrix, translation(x, y))
  }

  scale(x: number, y: number): void {
    this.matrix = multiply(this.matrix, scaling(x, y))
  }

  rotate(angle: number): void {
    this.matrix = multiply(this.matrix, rotation(angle))
  }

  get fillStyle(): string | Style {
    return fromStyle(this.fillPaint)
  }

  set fillStyle(value: string | Style) {
    this.fillPaint = toStyle(value) ?? this.fillPaint
  }

  get strokeStyle(): string | Style {
    return fromStyle(this.strokePaint)
  }

  set strokeStyle(value: string | Style) {
    this.strokePaint = toStyle(value) ?? this.strokePaint
  }

  get shadowColor(): string {
    return serializeColor(this.shadow)
  }

  set shadowColor(css: string) {
    this.shadow = parseColor(css) ?? this.shadow
  }

  get filter(): string {
    return this.filterCss
  }

  set filter(css: string) {
    const filters = parseFilter(css)
    if (filters) Object.assign(this, { filters, filterCss: css })
  }

  getLineDash(): number[] {
    return this.dash
  }

  setLineDash(segments: number[]): void {
    this.dash = segments.length % 2 ? [...segments, ...segments] : segments
  }

  get font(): string {
    return `${this.fontStyle}${this.fontSize}px ${this.fontFamilies}`
  }

  set font(css: string) {
    const [, style = '', size, families] = FONT.exec(css) ?? []
    if (!families) return
    this.fontStyle = style.toLowerCase()
    // Chromium cuts it to two decimals, in single precision.
    this.fontSize = Math.min(MAX_FONT_SIZE, Math.floor(Math.fround(Math.fround(Number(size)) * 100)) / 100)
    this.fontFamilies = families
    this.fontStretch = STRETCH.exec(this.fontStyle)?.[0] as CanvasFontStretch | undefined ?? 'normal'
    this.fontVariantCaps = this.fontStyle.includes('small-caps') ? 'small-caps' : 'normal'
  }

  get letterSpacing(): string {
    return this.letterGap.css
  }

  set letterSpacing(css: string) {
    this.letterGap = toSpacing(css) ?? this.letterGap
  }

  get wordSpacing(): string {
    return this.wordGap.css
  }

  set wordSpacing(css: string) {
    this.wordGap = toSpacing(css) ?? this.wordGap
  }

  measureText(text: string): TextMetrics {
    return metricsOf(this.#shape(text, this), this)
  }
}
