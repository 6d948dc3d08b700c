import { flexBox } from '../../core/scene/boxes'
import { defineShape } from '../scene/define'

export const CanvasBox = /* @__PURE__ */ defineShape(flexBox)
