// Loaded only where a drawing has shapes or ids.
export { createInteraction } from '../interaction/pointer'
export { mountScene } from '../shapes/scene'
