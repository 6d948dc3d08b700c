export { ease } from './easing'
export { RetainedScene } from './scene'
