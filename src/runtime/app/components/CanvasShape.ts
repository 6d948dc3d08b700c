import { custom } from '../../core/shapes/custom'
import type { CustomProps } from '../../core/shapes/custom'
import { recordCanvas } from '../composables/recordCanvas'
import { defineShape } from '../scene/define'

export const CanvasShape = /* @__PURE__ */ defineShape(custom, {
  complete({ draw, width, height }: CustomProps) {
    const size = { width: Number(width) || undefined, height: Number(height) || undefined }
    return draw ? { instructions: recordCanvas(draw, size) } : {}
  },
})
