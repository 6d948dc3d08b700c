// Loaded for an overlay, or once a pointer has come onto a draggable shape.
export { Drag } from '../input/drag'
export { showHover } from '../input/hover'
