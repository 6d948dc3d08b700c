// Stands in for the route and renderCanvas() on hosts without native modules.
import { defineEventHandler, setResponseStatus } from 'h3'

const message = 'This host cannot run native modules, so nuxt-canvas draws only while prerendering and in the browser'

export const renderCanvas: typeof import('./render').renderCanvas = () => Promise.reject(new Error(message))

export default defineEventHandler((event) => {
  setResponseStatus(event, 501)
  return { statusCode: 501, message }
})
