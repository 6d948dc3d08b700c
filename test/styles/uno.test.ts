import { expect, it, onTestFinished } from 'vitest'
import { build, launch, NUXT, ROOT, start } from '../helpers/apps'
import { useBrowser } from '../helpers/browser'
import { compareCard } from './compare'

const open = useBrowser()

it.each([
  ['a build', async () => start((await build('test/styles/uno')).output, {}, [], '/')],
  ['development', () => launch(NUXT, ['dev', '--no-fork'], { cwd: `${ROOT}/test/styles/uno`, path: '/' })],
])('draws a card in UnoCSS, a CSS module and app.vue\'s styles as Chromium shows it, in %s', async (_, startSite) => {
  const site = await startSite()
  onTestFinished(site.stop)
  const { differing, warning } = await compareCard(open, site, 'post')
  expect(warning).toBe('')
  expect(differing).toBeLessThanOrEqual(0.5)
}, 300_000)
