// Loaded for an overlay, or once a pointer has come onto a draggable shape.
export { Drag } from './drag'
export { showHover } from './hover'
