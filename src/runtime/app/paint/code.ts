import { onDemand } from './resource'

export const imageCode = onDemand(() => import('./images'), 'The code for images')
export const textCode = onDemand(() => import('./text'), 'The text engine')
export const wrappingCode = onDemand(() => import('./wrapping'), 'The code for wrapped text')
export const layerCode = onDemand(() => import('../../core/layers/layers'), 'The code for layers')
