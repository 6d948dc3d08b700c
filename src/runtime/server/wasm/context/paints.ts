import type { BlendMode, CanvasKit, ImageFilter, Paint } from 'canvaskit-wasm'
import { refuse } from '../../order/refusal'
import type { Filter } from '../css/filter'
import type { Keep } from '../engine'
import type { State } from './state'
import { GradientStyle } from './styles'
import type { Smoothing, Style } from './styles'

const BLEND_MODES = {
  'source-over': 'SrcOver',
  'source-in': 'SrcIn',
  'source-out': 'SrcOut',
  'source-atop': 'SrcATop',
  'destination-over': 'DstOver',
  'destination-in': 'DstIn',
  'destination-out': 'DstOut',
  'destination-atop': 'DstATop',
  'lighter': 'Plus',
  'copy': 'Src',
  'xor': 'Xor',
  'multiply': 'Multiply',
  'screen': 'Screen',
  'overlay': 'Overlay',
  'darken': 'Darken',
  'lighten': 'Lighten',
  'color-dodge': 'ColorDodge',
  'color-burn': 'ColorBurn',
  'hard-light': 'HardLight',
  'soft-light': 'SoftLight',
  'difference': 'Difference',
  'exclusion': 'Exclusion',
  'hue': 'Hue',
  'saturation': 'Saturation',
  'color': 'Color',
  'luminosity': 'Luminosity',
} as const

/** Skia recurses through them on a small stack, and takes twice as long for each further shadow. */
const MAX_FILTERS = 12

const CAPS = { butt: 'Butt', round: 'Round', square: 'Square' } as const
const JOINS = { miter: 'Miter', round: 'Round', bevel: 'Bevel' } as const

export const blendModeOf = (kit: CanvasKit, state: Pick<State, 'globalCompositeOperation'>): BlendMode =>
  kit.BlendMode[BLEND_MODES[state.globalCompositeOperation]]

export const smoothingOf = (state: State): Smoothing =>
  state.imageSmoothingEnabled ? state.imageSmoothingQuality : 'none'

export function applyStyle(kit: CanvasKit, keep: Keep, paint: Paint, style: Style, state: State): void {
  if ('rgba' in style) {
    const [red, green, blue, alpha] = style.rgba
    return paint.setColorComponents(red, green, blue, alpha * state.globalAlpha)
  }
  const isGradient = style instanceof GradientStyle
  const shader = keep(isGradient ? style.toShader(kit) : style.toShader(kit, keep, state.matrix, smoothingOf(state)))
  paint.setShader(shader)
  paint.setDither(isGradient)
  paint.setAlphaf(shader ? state.globalAlpha : 0)
}

export const dashPeriodOf = ({ dash }: State): number => dash.reduce((sum, length) => sum + length, 0)

export function applyStroke(kit: CanvasKit, keep: Keep, paint: Paint, state: State): void {
  paint.setStyle(kit.PaintStyle.Stroke)
  paint.setStrokeWidth(state.lineWidth)
  paint.setStrokeCap(kit.StrokeCap[CAPS[state.lineCap]])
  paint.setStrokeJoin(kit.StrokeJoin[JOINS[state.lineJoin]])
  paint.setStrokeMiter(state.miterLimit)
  if (dashPeriodOf(state)) paint.setPathEffect(keep(kit.PathEffect.MakeDash(state.dash, state.lineDashOffset)))
}

function chain(kit: CanvasKit, keep: Keep, filter: Filter, input: ImageFilter | null): ImageFilter {
  const { ImageFilter, ColorFilter, TileMode } = kit
  if (filter.kind === 'matrix') return ImageFilter.MakeColorFilter(keep(ColorFilter.MakeMatrix(filter.matrix)), input)
  const { sigma } = filter
  if (filter.kind === 'blur') return ImageFilter.MakeBlur(sigma, sigma, TileMode.Decal, input)
  return ImageFilter.MakeDropShadow(filter.x, filter.y, sigma, sigma, Float32Array.from(filter.color.rgba), input)
}

export function toImageFilter(kit: CanvasKit, keep: Keep, filters: Filter[]): ImageFilter | null {
  if (filters.length > MAX_FILTERS) refuse(413, `On this host, a filter may have at most ${MAX_FILTERS} functions`)
  return filters.reduce<ImageFilter | null>((input, filter) => keep(chain(kit, keep, filter, input)), null)
}
