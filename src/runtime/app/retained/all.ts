export { ease } from '../scene/easing'
export { RetainedScene } from './scene'
