import { readFile } from 'node:fs/promises'
import { addServerHandler, addServerTemplate } from '@nuxt/kit'
import { joinURL } from 'ufo'
import type { BuildContext } from './context'

const PANEL = '/__nuxt_canvas'

/** Adds the DevTools tab and the routes behind it. Called in development alone. */
export function setUpDevTools({ nuxt, runtime }: BuildContext): void {
  const readPanel = (): Promise<string> => readFile(runtime('server/devtools/panel.html'), 'utf8')
  addServerTemplate({
    filename: '#canvas/panel',
    getContents: async () => `export default ${JSON.stringify(await readPanel())}`,
  })
  addServerHandler({ route: PANEL, handler: runtime('server/devtools') })

  function addTab(tabs: object[]): void {
    const view = { type: 'iframe', src: joinURL(nuxt.options.app.baseURL, PANEL) }
    tabs.push({ name: 'nuxt-canvas', title: 'Canvas', icon: 'carbon:paint-brush', view })
  }
  // By its name rather than through @nuxt/devtools-kit, which users would otherwise have to install.
  nuxt.hook('devtools:customTabs' as 'close', addTab as () => void)
}
