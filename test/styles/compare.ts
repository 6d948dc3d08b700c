import { readFileSync } from 'node:fs'
import { fontsOf } from '../helpers/fonts'
import { differenceAtAThird, fontFacesOf, keep } from '../helpers/html'
import { decode } from '../helpers/pixels'
import { fetchPage, ROUTE, warningOf } from '../helpers/route'

const { catalog, files } = await fontsOf([
  '@fontsource/lora',
  '@fontsource/noto-color-emoji',
  '@fontsource/noto-sans-arabic',
])

export function drawCard(site, drawing, props = {}, query = {}) {
  const texts = Object.entries(props).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ])
  return site.fetch(`${ROUTE}?${new URLSearchParams({ drawing, ...Object.fromEntries(texts), ...query })}`)
}

const pathOf = (drawing, props = {}) => `/?${new URLSearchParams({ drawing, props: JSON.stringify(props) })}`

/** The share image that a card's page has been given. */
export async function shareUrlOf(site, drawing, props) {
  const { pathname, search } = new URL((await fetchPage(site, pathOf(drawing, props))).meta['og:image'], site.url)
  return site.url + pathname + search
}

/** The same component on a page of the app, in the module's fonts. */
export async function photographCard(open, site, drawing, props = {}, colorScheme = 'light') {
  const page = await open({ viewport: { width: 1200, height: 630 }, colorScheme })
  await page.route('**/font-files/*', route =>
    route.fulfill({ body: readFileSync(files.get(route.request().url().split('/').at(-1))) }))
  await page.goto(site.url + pathOf(drawing, props))
  await page.addStyleTag({
    content: `${fontFacesOf(catalog, '/font-files')} html { text-rendering: geometricPrecision; overflow: hidden }`,
  })
  await page.waitForFunction(() => window.useNuxtApp?.().isHydrating === false)
  await page.evaluate(() => document.body.getBoundingClientRect() && document.fonts.ready)
  return decode(await page.screenshot())
}

/** The percentage of a card's pixels that differ from the page's, at a third of their size. */
export async function compareCard(open, site, drawing, props, theme) {
  const response = await (theme
    ? drawCard(site, drawing, props, { theme })
    : fetch(await shareUrlOf(site, drawing, props)))
  const [ours, expected] = [await decode(response), await photographCard(open, site, drawing, props, theme)]
  await keep(drawing, ours, expected)
  return { differing: await differenceAtAThird(ours, expected), warning: warningOf(response) }
}
