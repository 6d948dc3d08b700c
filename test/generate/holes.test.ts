import { globSync } from 'node:fs'
import { afterAll, expect, it } from 'vitest'
import { listFor } from '../../bench/lib/cards.mjs'
import { runaway, square } from '../helpers/route'
import { scratchSite, tallyOf } from './site'

const site = scratchSite('holes')
afterAll(site.remove)

const LISTS = {
  slow: runaway(),
  pictured: [...square('red'), { type: 'drawImage', src: '/nowhere.png', x: 0, y: 0 }],
  flat: listFor('flat', 1),
  photo: listFor('photo', 1),
}
site.write({
  'public/ridge.jpg': { from: 'playground/public/ridge.jpg' },
  'app/canvas/broken.ts': 'export default defineCanvasDrawing({ draw() { throw new Error(\'No such author\') } })',
  'app/app.vue': `<script setup>
    const [, kind, n = ''] = useRoute().path.split('/')
    const list = ${JSON.stringify(LISTS)}[kind]?.concat({ type: 'fillText', text: n, x: 20, y: 50 })
    if (kind === 'broken') useCanvasOgImage({ drawing: 'broken' })
    </script>
    <template>
      <CanvasRenderer v-if="list" :width="1200" :height="630" :draw-instructions="list" sizing="scale"
        :og-image="{ format: 'auto' }" />
    </template>`,
})
const FAULTY = ['/slow', '/broken', '/pictured']
const limits = { timeout: 1000 }

function expectFaultsIn(log) {
  expect(log).toMatch(/On the page \/slow: There is no placeholder.*limit timeout of 1000 ms/)
  expect(log).toMatch(/On the page \/broken: There is no share image for the drawing "broken".*No such author/)
  expect(log).toMatch(/(?:WARN|\[warn\]).*On the page \/pictured: .*nowhere\.png.*it is a web page/)
}

it('a picture that cannot be made fails the build, and a missing image in one does not', async () => {
  const failure = await site.generate(FAULTY, { canvas: { limits } }).then(() => 'It succeeded', error => error.message)
  expectFaultsIn(failure)
  expect(/failed to prerender: (.*)/.exec(failure)[1].match(/\/\w+/g).sort()).toEqual(['/broken', '/slow'])
})

it('without failOnError those are warnings', async () => {
  expectFaultsIn(await site.generate(FAULTY, { canvas: { limits }, prerender: { failOnError: false } }))
  expect(site.page('slow').src).toBeUndefined()
  expect(site.page('pictured').srcset).toHaveLength(3)
})

it('no picture times out while it waits for a core, and every file is one that a page offers', async () => {
  const routes = ['/flat', ...Array.from({ length: 24 }, (_, n) => `/photo/${n}`)]
  const crowded = { canvas: { limits: { ...limits, maxProcesses: 16, maxQueue: 1 } }, prerender: { concurrency: 25 } }
  const log = await site.generate(routes, crowded)
  expect(log).not.toContain('On the page')

  const offered = route => [...site.page(route).srcset.map(source => source.split(' ')[0]), site.sharePath(route)]
  const extensions = route => offered(route).map(path => path.split('.').at(-1))
  expect(extensions('/flat')).toEqual(['png', 'png', 'png', 'png'])
  expect(extensions('/photo/0')).toEqual(['webp', 'webp', 'webp', 'jpg'])
  const written = globSync('_canvas/*.*', { cwd: `${site.dir}/.output/public` }).map(file => `/${file}`)
  expect(new Set(written)).toEqual(new Set(routes.flatMap(offered)))
  expect(tallyOf(log)).toEqual([{ drawn: 3 + 24 * 4, reused: 0 }])

  const kilobytes = route =>
    [...new Set(offered(route))].reduce((sum, path) => sum + site.output(path).length / 1024, 0)
  expect(kilobytes('/flat')).toBeLessThan(60)
  expect(kilobytes('/photo/0')).toBeLessThan(250)
})
