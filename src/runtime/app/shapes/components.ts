// What editors show for each of these is in build/components.ts.
import { defineShape } from './define'
import { circle, ellipse, group, image, path, rect } from './describe'
import { arrangeImage } from './image'
import { line } from './line'
import { arrangeText, text } from './text'

export const CanvasGroup = /* @__PURE__ */ defineShape('CanvasGroup', group, { hasOwnUnits: true, hasSlot: true })
export const CanvasRect = /* @__PURE__ */ defineShape('CanvasRect', rect)
export const CanvasCircle = /* @__PURE__ */ defineShape('CanvasCircle', circle)
export const CanvasEllipse = /* @__PURE__ */ defineShape('CanvasEllipse', ellipse)
export const CanvasLine = /* @__PURE__ */ defineShape('CanvasLine', line)
export const CanvasPath = /* @__PURE__ */ defineShape('CanvasPath', path, { hasOwnUnits: true })
export const CanvasText = /* @__PURE__ */ defineShape('CanvasText', text, { hasSlot: true, arrange: arrangeText })
export const CanvasSpan = /* @__PURE__ */ defineShape('CanvasSpan', () => {}, { hasSlot: true })
export const CanvasImage = /* @__PURE__ */ defineShape('CanvasImage', image, { arrange: arrangeImage })
