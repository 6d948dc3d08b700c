// What editors show for each of these is in build/components.ts.
import { arc } from '../../core/shapes/arc'
import { circle } from '../../core/shapes/circle'
import { ellipse } from '../../core/shapes/ellipse'
import { group } from '../../core/shapes/group'
import { image } from '../../core/shapes/image'
import { line } from '../../core/shapes/line'
import { path } from '../../core/shapes/path'
import { polygon } from '../../core/shapes/polygon'
import { rect } from '../../core/shapes/rect'
import { span, text } from '../../core/shapes/text'
import type { TextProps } from '../../core/shapes/text'
import { defineShape } from './define'

export const CanvasGroup = /* @__PURE__ */ defineShape(group)
export const CanvasRect = /* @__PURE__ */ defineShape(rect)
export const CanvasCircle = /* @__PURE__ */ defineShape(circle)
export const CanvasEllipse = /* @__PURE__ */ defineShape(ellipse)
export const CanvasLine = /* @__PURE__ */ defineShape(line)
export const CanvasArc = /* @__PURE__ */ defineShape(arc)
export const CanvasPolygon = /* @__PURE__ */ defineShape(polygon)
export const CanvasPath = /* @__PURE__ */ defineShape(path)
export const CanvasText = /* @__PURE__ */ defineShape<TextProps>(text)
export const CanvasSpan = /* @__PURE__ */ defineShape(span)
export const CanvasImage = /* @__PURE__ */ defineShape(image)
