// Loaded only where a drawing has shapes or ids.
export { Interaction } from '../interaction/pointer'
export { mountScene } from '../shapes/scene'
