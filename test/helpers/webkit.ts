import sharp from 'sharp'
import { findTool } from '../../scripts/tools.mjs'
import { freePort, launch } from './apps'
import { decode } from './pixels'

/** WebKitGTK, over plain WebDriver. */
export async function startWebKit(pixelRatio) {
  const port = await freePort()
  const args = ['-a', '-s', '-screen 0 2400x1800x24', findTool('webkit'), '--host=127.0.0.1', `--port=${port}`]
  const driver = await launch('xvfb-run', args, { env: { PORT: port, GDK_SCALE: pixelRatio }, path: '/status' })
  async function command(path, body) {
    const response = await driver.fetch(`/session${path}`, body && { method: 'POST', body: JSON.stringify(body) })
    const { value } = await response.json()
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`)
    return value
  }
  const { sessionId } = await command('', { capabilities: { alwaysMatch: { pageLoadStrategy: 'none' } } })
  const send = (path, body) => command(`/${sessionId}${path}`, body)
  const evaluate = (code, ...args) => send('/execute/sync', { script: `return (${code})(...arguments)`, args })
  return {
    evaluate,
    goto: url => send('/url', { url }),
    async photograph() {
      await evaluate(() => new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve))))
      const box = await evaluate(() => {
        const { left, top, width, height } = document.querySelector('.nuxt-canvas').getBoundingClientRect()
        return { left, top, width, height }
      })
      const pixels = Object.fromEntries(Object.entries(box).map(([side, at]) => [side, Math.round(at * pixelRatio)]))
      return decode(await sharp(Buffer.from(await send('/screenshot'), 'base64')).extract(pixels).toBuffer())
    },
    mouse: (...actions) => send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] }),
    stop: driver.stop,
  }
}
