import { readdirSync } from 'node:fs'
import { afterAll, expect, it } from 'vitest'
import { build, ROOT, start } from '../helpers/apps'
import { useBrowser } from '../helpers/browser'
import { COMMUNITY, COMMUNITY_DIR, nameOf } from './community'
import { compareCard } from './compare'

const { output } = await build('test/styles/tailwind')
const site = await start(output, {}, [], '/')
afterAll(site.stop)
const open = useBrowser()

const DESIGNED = readdirSync(`${ROOT}/test/styles/tailwind/app/canvas/designed`).map(file => `designed/${nameOf(file)}`)

it('has props for each of nuxt-og-image\'s templates', () => {
  expect(readdirSync(COMMUNITY_DIR).filter(file => file.endsWith('.vue'))).toEqual(Object.keys(COMMUNITY))
})

it.each(Object.entries(COMMUNITY))('draws nuxt-og-image\'s %s as Chromium shows it', async (file, given) => {
  const { differing, warning } = await compareCard(open, site, `community/${nameOf(file)}`, { given })
  expect(warning.includes('line-clamp') ? '' : warning).toBe('')
  expect(differing).toBeLessThanOrEqual(1.5)
})

it.each(['post', ...DESIGNED])('draws %s as Chromium shows it', async (drawing) => {
  const { differing, warning } = await compareCard(open, site, drawing)
  expect(warning).toBe('')
  expect(differing).toBeLessThanOrEqual(0.5)
})
