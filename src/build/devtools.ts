import { readFile } from 'node:fs/promises'
import { addServerHandler, addServerTemplate, addVitePlugin } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { joinURL } from 'ufo'
import type { BuildContext } from './context'

const PANEL = '/__nuxt_canvas'

/** Tells the panel when the app was last edited. Vite answers, since it outlives Nitro's reloads. */
function reportEdits(nuxt: Nuxt): void {
  let editedAt = Date.now()
  function noteEdit(): void {
    editedAt = Math.max(Date.now(), editedAt + 1)
  }
  nuxt.hook('builder:watch', noteEdit)
  nuxt.hook('nitro:init', nitro => void nitro.hooks.hook('dev:reload', noteEdit))
  addVitePlugin({
    name: 'nuxt-canvas:edits',
    hotUpdate({ modules }) {
      if (modules.length) noteEdit()
    },
    configureServer({ middlewares }) {
      middlewares.use(joinURL(nuxt.options.app.baseURL, PANEL, 'edited'), (_, response) => {
        response.writeHead(200, { 'cache-control': 'no-store' }).end(String(editedAt))
      })
    },
  })
}

/** Adds the DevTools tab and the routes behind it. Called in development alone. */
export function setUpDevTools({ nuxt, runtime }: BuildContext): void {
  const readPanel = (): Promise<string> => readFile(runtime('server/devtools/panel.html'), 'utf8')
  addServerTemplate({
    filename: '#canvas/panel',
    getContents: async () => `export default ${JSON.stringify(await readPanel())}`,
  })
  addServerHandler({ route: PANEL, handler: runtime('server/devtools') })
  reportEdits(nuxt)

  function addTab(tabs: object[]): void {
    const view = { type: 'iframe', src: joinURL(nuxt.options.app.baseURL, PANEL) }
    tabs.push({ name: 'nuxt-canvas', title: 'Canvas', icon: 'carbon:paint-brush', view })
  }
  // By its name rather than through @nuxt/devtools-kit, which users would otherwise have to install.
  nuxt.hook('devtools:customTabs' as 'close', addTab as () => void)
}
