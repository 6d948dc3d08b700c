// Stands in for the route and renderCanvas() on hosts with neither engine.
import { defineEventHandler, setResponseStatus } from 'h3'

const message = 'This server has no engine to draw with, so nuxt-canvas draws only while prerendering and in the '
  + 'browser. The build says why'

export const renderCanvas: typeof import('./render').renderCanvas = () => Promise.reject(new Error(message))

export default defineEventHandler((event) => {
  setResponseStatus(event, 501)
  return { statusCode: 501, message }
})
