import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { build, serveFiles, start } from '../helpers/apps'
import { painted, photograph, useBrowser } from '../helpers/browser'
import { BLUE, decode, GREEN, inked, RED, swatches, WHITE } from '../helpers/pixels'
import { fetchPage, warningOf } from '../helpers/route'
import { startWorker } from './workerd'

const FIXTURE = 'test/fixtures/deploy'
const open = useBrowser()

const HOSTS = {
  // Signed URLs alone, and swr on every path.
  'on Node': async (env = {}) => start(
    (await build(FIXTURE, { name: 'swr', env: { SWR: '1' } })).output,
    { NUXT_CANVAS_SIGNED_ONLY: true, ...env },
  ),
  'generated': async () => {
    const { output, log } = await build(FIXTURE, { name: 'static', command: 'generate' })
    return { ...await serveFiles(join(output, 'public'), '/base/'), log: () => log }
  },
  'at the edge': async () => startWorker(
    (await build(FIXTURE, { name: 'deploy-cloudflare_module', env: { NITRO_PRESET: 'cloudflare_module' } })).output,
  ),
}

const DRAWS = 'draws'
const USE_SHAPES = /HTML among shapes is not drawn\. Write text as <CanvasText>/
const GIVE_A_DRAW = /cannot run on this host\. Give it a draw\(\), or prerender its page/

// What holds (rows) what (columns). A list and a sketch hold a picture's URL; `listed` is a sketch with a draw().
const CONTENTS = ['list', 'shapes', 'boxes', 'html', 'sketch', 'listed']
const MATRIX = {
  list: [DRAWS, DRAWS, DRAWS, DRAWS, DRAWS, DRAWS],
  shapes: [DRAWS, DRAWS, DRAWS, USE_SHAPES, DRAWS, DRAWS],
  boxes: [DRAWS, DRAWS, DRAWS, USE_SHAPES, DRAWS, DRAWS],
  html: [DRAWS, DRAWS, DRAWS, DRAWS, DRAWS, DRAWS],
  sketch: [DRAWS, DRAWS, DRAWS, DRAWS, DRAWS, DRAWS],
}

/** The edge runs no sketch's `mount`. A browser does, unless it is only given the server's picture of it. */
function outcomeOf(host, place, holder, content) {
  const usual = MATRIX[holder][CONTENTS.indexOf(content)]
  if (host !== 'at the edge') return usual
  const isServers = place !== 'page' || holder === 'list' || holder === 'sketch'
  const needsMount = (content === 'sketch' && isServers) || (holder === 'sketch' && place !== 'page')
  return needsMount ? GIVE_A_DRAW : usual
}

const local = (site, url) => site.url + url.replace('https://example.com', '')

/** Around the content's corners, and on both sides of the edge between its halves. */
const PROBES = [[19, 19, WHITE], [20, 20, GREEN], [39, 59, GREEN], [40, 20, BLUE], [59, 59, BLUE], [60, 60, WHITE]]
const overWhite = color => color[3] ? color : WHITE

describe.each(Object.keys(HOSTS))('%s', { timeout: 600_000 }, (host) => {
  let site
  beforeAll(async () => {
    site = await HOSTS[host]()
  })
  afterAll(() => site?.stop())

  async function picturesOf(path) {
    const still = await open.shared({ javaScriptEnabled: false })
    await still.goto(site.url + path)
    const live = await open.shared()
    await live.goto(site.url + path)
    await painted(live)
    await live.waitForFunction(() => !document.querySelector('[data-status=pending]'))
    expect(live.complaints, 'the page\'s errors').toEqual([])
    const response = await fetch(local(site, (await fetchPage(site, path)).meta['og:image']))
    const pictures = { page: await photograph(live, 'main'), placeholder: await photograph(still, 'main') }
    return { ...pictures, card: await decode(response), warning: warningOf(response) }
  }

  it.each(Object.keys(MATRIX).flatMap(holder => CONTENTS.map(content => [holder, content])))(
    '%s holds %s on a page, in a placeholder and in a card, or says what to write',
    async (holder, content) => {
      const pictures = await picturesOf(`/base/nest/${holder}/${content}`)
      // A file has no headers, and a picture by URL tells of its faults in its own.
      const hasHeader = host !== 'generated' && holder !== 'list'
      for (const place of ['page', 'placeholder', 'card']) {
        // That sketch's own mount draws nothing.
        if (place === 'page' && holder === 'html' && content === 'listed') continue
        const outcome = outcomeOf(host, place, holder, content)
        const colors = PROBES.map(([x, y]) => overWhite(pictures[place].at(x, y)))
        if (outcome === DRAWS) expect(colors, place).toEqual(PROBES.map(probe => probe[2]))
        else expect(place === 'card' && hasHeader ? pictures.warning : site.log(), place).toMatch(outcome)
      }
    },
  )

  it('gives useCanvasPicture() a URL on the first page, and on the next one in the app', async () => {
    const page = await open()
    await page.route('https://example.com/**', async (route) => {
      await route.fulfill({ response: await route.fetch({ url: local(site, route.request().url()) }) })
    })
    const shown = async () => decode(await fetch(local(site, await page.getAttribute('img', 'src'))))
    await page.goto(`${site.url}/base/thumb/red`)
    await painted(page)
    expect(await page.getAttribute('img', 'src')).toMatch(/^https:\/\/example\.com\/base\//)
    expect(await page.getAttribute('img', 'data-type')).toBe('image/png')
    expect(await page.getAttribute('img', 'width')).toBe('40')
    expect((await shown()).at(39, 39)).toEqual(RED)
    await page.click('a')
    await expect.poll(() => shown().then(picture => picture.at(39, 39), () => 'none')).toEqual(BLUE)
    expect(page.complaints).toEqual([])

    // Options that only the browser has ever had. Of these hosts, the edge alone draws unsigned URLs.
    await page.click('button')
    if (host !== 'at the edge') await expect.poll(() => page.getAttribute('img', 'src')).toBe(null)
    else await expect.poll(() => page.$eval('img', image => image.src).then(fetch).then(decode)
      .then(picture => picture.at(39, 39), () => 'none')).toEqual(GREEN)
  })

  it('gives a feed the URL of a picture', async () => {
    const [, url] = /<url>(.*)<\/url>/.exec(await (await fetch(`${site.url}/base/feed.xml`)).text())
    expect(url).toMatch(/^https:\/\/example\.com\/base\//)
    expect(swatches(await decode(await fetch(local(site, url))))).toEqual([RED, GREEN, GREEN])
  })

  it('gives a page the card of its route rule', async () => {
    const { meta } = await fetchPage(site, '/base/titled')
    expect(meta['og:image:alt']).toBe('A card from one line of config')
    expect(inked(await decode(await fetch(local(site, meta['og:image']))))).toBeGreaterThan(20_000)
  })
})

it('a cached answer has each visitor\'s own origin, where the site has set none', async ({ onTestFinished }) => {
  const site = await HOSTS['on Node']({ NUXT_CANVAS_SITE_URL: '' })
  onTestFinished(site.stop)
  for (const origin of [site.url, site.url.replace('127.0.0.1', 'localhost')]) {
    for (const path of ['feed.xml', 'api/posts', 'thumb/red']) {
      const text = await (await fetch(`${origin}/base/${path}`)).text()
      expect(text, path).toContain(`${origin}/base/pictures/draw?c=`)
      expect(text, path).not.toContain('.invalid')
    }
  }
}, 600_000)
