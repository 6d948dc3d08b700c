// What a surface's engines for images and text are given to draw.
import type { Bounds, Point, Size } from '../geometry/units'

export interface ImagePlacement extends Point, Partial<Size> {
  src: string
  sx?: number
  sy?: number
  sWidth?: number
  sHeight?: number
  fit?: 'fill' | 'cover' | 'contain'
}

export interface Pixels extends Bounds {
  /** RGBA bytes, in base64. */
  data: string
}

export interface Span {
  text: string
  font?: string
  color?: string
  letterSpacing?: string
  decoration?: 'none' | 'underline' | 'line-through'
}

export interface Paragraph extends Point, Partial<Size> {
  spans: readonly Span[]
  lineHeight?: number
  maxLines?: number
  align?: CanvasTextAlign
  verticalAlign?: 'top' | 'middle' | 'bottom'
  minFontSize?: number
  wordBreak?: 'normal' | 'keep-all'
  textWrap?: 'wrap' | 'balance'
}
