import { readFile } from 'node:fs/promises'
import { addServerHandler, addServerTemplate } from '@nuxt/kit'
import { joinURL } from 'ufo'
import type { BuildContext } from './context'

const PANEL = '/__nuxt_canvas'

/** Adds the DevTools tab and the routes behind it. Called in development alone. */
export function setUpDevTools({ nuxt, runtime }: BuildContext): void {
  addServerTemplate({
    filename: '#canvas/panel',
    getContents: async () => `export default ${JSON.stringify(await readFile(runtime('server/devtools/panel.html'), 'utf8'))}`,
  })
  addServerHandler({ route: PANEL, handler: runtime('server/devtools') })
  // By its name rather than through @nuxt/devtools-kit, which users would otherwise have to install.
  nuxt.hook('devtools:customTabs' as 'close', ((tabs: object[]) => {
    tabs.push({ name: 'nuxt-canvas', title: 'Canvas', icon: 'carbon:paint-brush', view: { type: 'iframe', src: joinURL(nuxt.options.app.baseURL, PANEL) } })
  }) as () => void)
}
