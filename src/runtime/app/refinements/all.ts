export { exactFollower } from '../../core/hit/svg-path'
export { arrangeImage } from './image'
export { arrangeLine } from './line'
export { arrangeText } from './spans'
