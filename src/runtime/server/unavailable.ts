// Stands in for the route and renderCanvas() on hosts with neither engine.
import { nitro } from '#canvas/nitro'

const message = 'This server has no engine to draw with, so nuxt-canvas draws only while prerendering and in the '
  + 'browser. The build says why'

export const renderCanvas: typeof import('./render').renderCanvas = () => Promise.reject(new Error(message))

export default nitro.defineHandler((exchange) => {
  exchange.setStatus(501)
  return { statusCode: 501, message }
})
