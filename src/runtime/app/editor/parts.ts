import { handle } from '../../core/scene/handles'
import { group } from '../../core/shapes/group'
import { defineShape } from '../scene/define'

export const Handle = /* @__PURE__ */ defineShape(handle)

/** The group that a press steers. */
export const Steered = /* @__PURE__ */ defineShape({ ...group, name: 'CanvasViewport' })
