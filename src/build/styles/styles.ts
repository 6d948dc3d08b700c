import { addTemplate, addVitePlugin } from '@nuxt/kit'
import type { AppStyles } from '../../runtime/server/html/styles'
import type { BuildContext } from '../context'
import { setUpCardAssets } from './assets'
import { builtStyles, PLACEHOLDER } from './built'
import { LIVE_ID, liveStyles } from './live'
import { readMetrics } from './metrics'

const IN_DEVELOPMENT = `let count = 0
export async function loadStyles(modules) {
  const id = '${LIVE_ID}' + Buffer.from(JSON.stringify([modules, Date.now(), count++])).toString('hex')
  return (await import(/* @vite-ignore */ id)).default
}`

/** Hands the app's stylesheets to its cards in HTML, whose files `findCards` names. */
export async function setUpStyles({ nuxt, fonts }: BuildContext, findCards: () => Promise<string[]>): Promise<void> {
  let metrics: Promise<AppStyles['metrics']> | undefined
  function findMetrics(): Promise<AppStyles['metrics']> {
    metrics ??= readMetrics(fonts)
    return metrics
  }

  // An app without such a card gets no plugin, and its server no stylesheets.
  const hasCards = !nuxt.options.dev && (await findCards()).length > 0
  const inBuild = `export const loadStyles = () => '${hasCards ? PLACEHOLDER : ''}'`
  addTemplate({ filename: 'canvas/styles.mjs', getContents: () => nuxt.options.dev ? IN_DEVELOPMENT : inBuild })
  const findFiles = async (): Promise<string[]> =>
    [...await findCards(), ...nuxt.apps.default!.components.filter(one => one.global).map(one => one.filePath)]
  if (nuxt.options.dev) addVitePlugin(liveStyles(findMetrics), { prepend: true })
  else if (hasCards) addVitePlugin(builtStyles(findFiles, findMetrics, setUpCardAssets(nuxt)), { prepend: true })
}
