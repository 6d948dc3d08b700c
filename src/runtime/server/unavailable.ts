// Stands in for the route and the server's functions on hosts with neither engine.
import { nitro } from '#canvas/nitro'

const message = 'This server has no engine to draw with, so nuxt-canvas draws only while prerendering and in the '
  + 'browser. The build says why'

const fail = (): Promise<never> => Promise.reject(new Error(message))

export const renderCanvas: typeof import('./render').renderCanvas = fail
export const getCanvasPictureUrl: typeof import('./picture-url').getCanvasPictureUrl = fail

export default nitro.defineHandler((exchange) => {
  exchange.setStatus(501)
  return { statusCode: 501, message }
})
