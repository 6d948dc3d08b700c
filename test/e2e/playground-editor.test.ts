import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { build, run, start } from '../helpers/apps'
import { frames, useBrowser, visit } from '../helpers/browser'
import { BLUE, decode } from '../helpers/pixels'

const site = await start((await build('playground')).output)
afterAll(site.stop)
const open = useBrowser()

describe('the editor', () => {
  const editor = async () =>
    visit(await open({ permissions: ['clipboard-read', 'clipboard-write'] }), `${site.url}/editor`)
  const PASTED = '\uFEFF{ /* mine */ "width": 50, "height": 40, "instructions": [\r\n'
    + '{ "type": "fillStyle", "color": "#00f", "note": "it\'s </script>" },\r\n'
    + '{ "type": "fillRect", "x": 0, "y": 0, "width": 20, "height": 20, },\r\n] }'

  it('draws a pasted file both ways, and copies and downloads it', async () => {
    const page = await editor()
    await page.fill('textarea', PASTED)
    await expect.poll(() => page.$eval('figure img', image => image.naturalWidth).catch(() => 0)).toBe(50)
    await expect.poll(() => page.textContent('[data-test=difference]')).toBe(': 0.00% of pixels')
    const copy = async (name) => {
      await page.getByRole('button', { name: `Copy as ${name}` }).click()
      return page.evaluate(() => navigator.clipboard.readText())
    }
    const [download] = await Promise.all([
      page.waitForEvent('download'), page.getByRole('link', { name: 'Download PNG' }).click(),
    ])
    const saved = await download.path()
    await run('sh', ['-c', await copy('curl command')], dirname(saved))
    for (const source of [
      await fetch(await copy('URL')), readFileSync(saved), readFileSync(join(dirname(saved), 'canvas.png')),
    ]) expect((await decode(source)).at(5, 5)).toEqual(BLUE)
    const component = await copy('component')
    expect(component.match(/<\/script>/g)).toHaveLength(1)
    expect(component).toContain('<CanvasRenderer :width="50" :height="40"')
  })

  it.each([
    ['[\n  { "type": "save" }\n  { "type": "restore" }\n]', 'Line 3, column 3 Comma expected', '{'],
    [
      '[\n  { "type": "save" },\n  { "type": "fillRcet" }\n]',
      'Line 3, column 3 Instruction 1 (fillRcet): "type" is unknown. Did you mean "fillRect"?',
      '{ "type": "fillRcet" }',
    ],
    ['[{ type: "save" }]', 'Line 1, column 4 Invalid symbol. Names and strings need double quotes', 'type'],
  ])('points at the fault in %j', async (text, message, selection) => {
    const page = await editor()
    await page.fill('textarea', text)
    await expect.poll(async () => (await page.textContent('.faults')).replace(/\s+/g, ' ').trim()).toBe(message)
    await page.click('.faults button')
    await frames(page)
    expect(await page.$eval('textarea', input => input.value.slice(input.selectionStart, input.selectionEnd)))
      .toBe(selection)
  })
})
