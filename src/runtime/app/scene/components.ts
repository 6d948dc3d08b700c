// What editors show for each of these is in build/components.ts.
import { defineShape } from './define'
import { circle, ellipse, group, image, path, rect } from '../shapes/describe'
import { line } from '../shapes/line'
import type { ImageProps, LineProps, TextProps } from '../shapes/props'
import { refined } from '../shapes/refine'
import { isRich, text } from '../shapes/text'

const arrangeLine = /* @__PURE__ */ refined<LineProps>('arrangeLine', props => props.tension ?? props.arrow)
const arrangeText = /* @__PURE__ */ refined<TextProps>(
  'arrangeText',
  (props, node) => isRich(props) || node.first || node.text,
)
const arrangeImage = /* @__PURE__ */ refined<ImageProps>(
  'arrangeImage',
  ({ radius, width, height }) => radius && (width === undefined || height === undefined),
)

export const CanvasGroup = /* @__PURE__ */ defineShape('CanvasGroup', group, { hasOwnUnits: true, hasSlot: true })
export const CanvasRect = /* @__PURE__ */ defineShape('CanvasRect', rect)
export const CanvasCircle = /* @__PURE__ */ defineShape('CanvasCircle', circle)
export const CanvasEllipse = /* @__PURE__ */ defineShape('CanvasEllipse', ellipse)
export const CanvasLine = /* @__PURE__ */ defineShape('CanvasLine', line, { arrange: arrangeLine })
export const CanvasPath = /* @__PURE__ */ defineShape('CanvasPath', path, { hasOwnUnits: true })
export const CanvasText = /* @__PURE__ */ defineShape('CanvasText', text, { hasSlot: true, arrange: arrangeText })
export const CanvasSpan = /* @__PURE__ */ defineShape('CanvasSpan', () => {}, { hasSlot: true })
export const CanvasImage = /* @__PURE__ */ defineShape('CanvasImage', image, { arrange: arrangeImage })
