import type { ArcProps } from './arc'
import type { BoxProps } from './box'
import type { CircleProps } from './circle'
import type { CustomProps } from './custom'
import type { EllipseProps } from './ellipse'
import type { GroupProps } from './group'
import type { ImageProps } from './image'
import type { LineProps } from './line'
import type { PathProps } from './path'
import type { PolygonProps } from './polygon'
import type { RectProps } from './rect'
import type { SpanProps, TextProps } from './text'

export interface PropsByShape {
  CanvasArc: ArcProps
  CanvasBox: BoxProps
  CanvasCircle: CircleProps
  CanvasShape: CustomProps
  CanvasEllipse: EllipseProps
  CanvasGroup: GroupProps
  CanvasImage: ImageProps
  CanvasLine: LineProps
  CanvasPath: PathProps
  CanvasPolygon: PolygonProps
  CanvasRect: RectProps
  CanvasSpan: SpanProps
  CanvasText: TextProps
}

export type ShapeName = keyof PropsByShape
