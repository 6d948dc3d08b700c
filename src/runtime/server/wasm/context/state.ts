import { IDENTITY } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import { BLACK, TRANSPARENT } from '../../color/color'
import type { Color } from '../../color/color'
import type { Filter } from '../css/filter'
import type { Style } from './styles'

/** A length that may follow the font's size. */
export interface Spacing {
  css: string
  px: number
  em: number
}

const NO_SPACING: Spacing = { css: '0px', px: 0, em: 0 }

/**
 * All that `save()` keeps. The table has checked the values, so most are plain fields under the standard's names. None
 * is a Skia object, and none is changed in place.
 */
export class State {
  matrix: Matrix = IDENTITY
  fillPaint: Style = BLACK
  strokePaint: Style = BLACK
  lineWidth = 1
  lineCap: CanvasLineCap = 'butt'
  lineJoin: CanvasLineJoin = 'miter'
  miterLimit = 10
  dash: number[] = []
  lineDashOffset = 0

  globalAlpha = 1
  globalCompositeOperation: GlobalCompositeOperation = 'source-over'
  shadow: Color = TRANSPARENT
  shadowBlur = 0
  shadowOffsetX = 0
  shadowOffsetY = 0
  filters: Filter[] = []
  filterCss = 'none'
  imageSmoothingEnabled = true
  imageSmoothingQuality: ImageSmoothingQuality = 'low'

  /** As the text engine writes a font: what stands before the size, and the names of subsets. */
  fontStyle = ''
  fontSize = 10
  fontFamilies = ''
  fontStretch: CanvasFontStretch = 'normal'
  fontVariantCaps: CanvasFontVariantCaps = 'normal'
  fontKerning: CanvasFontKerning = 'auto'
  textAlign: CanvasTextAlign = 'start'
  textBaseline: CanvasTextBaseline = 'alphabetic'
  textRendering: CanvasTextRendering = 'auto'
  direction: CanvasDirection = 'ltr'
  letterGap = NO_SPACING
  wordGap = NO_SPACING
}
