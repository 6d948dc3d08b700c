import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { build, BUILDS, run, start } from '../helpers/apps'
import { frames, holdBack, photograph, useBrowser, visit } from '../helpers/browser'
import { BLACK, BLUE, decode } from '../helpers/pixels'

const site = await start((await build('playground')).output)
afterAll(site.stop)
const open = useBrowser()

describe('the editor', () => {
  const url = `${site.url}/editor`
  const editor = async options =>
    visit(await open({ permissions: ['clipboard-read', 'clipboard-write'], ...options }), url)
  const field = page => page.getByRole('textbox', { name: 'Instructions' })
  const faultsOn = async page =>
    (await page.locator('.faults p').allTextContents()).map(text => text.replace(/\s+/g, ' ').trim())

  async function paste(page, text) {
    await page.evaluate(text => navigator.clipboard.writeText(text), text)
    await field(page).press('ControlOrMeta+a')
    await page.keyboard.press('ControlOrMeta+v')
  }

  async function copy(page, name) {
    await page.getByRole('button', { name: `Copy as ${name}` }).click()
    return page.evaluate(() => navigator.clipboard.readText())
  }

  const PASTED = '\uFEFF{ /* mine */ "width": 50, "height": 40, "instructions": [\r\n'
    + '{ "type": "fillStyle", "color": "#00f", "note": "it\'s </script>" },\r\n'
    + '{ "type": "fillRect", "x": 0, "y": 0, "width": 20, "height": 20, },\r\n] }'

  it('draws a pasted file both ways, and copies and downloads it', async () => {
    const page = await editor()
    await paste(page, PASTED)
    await expect.poll(() => page.$eval('img.picture', image => image.naturalWidth).catch(() => 0)).toBe(50)
    await expect.poll(() => page.textContent('[data-test=difference]')).toBe(': 0.00% of pixels')
    const [download] = await Promise.all([
      page.waitForEvent('download'), page.getByRole('link', { name: 'Download PNG' }).click(),
    ])
    const saved = await download.path()
    await run('sh', ['-c', await copy(page, 'curl command')], dirname(saved))
    for (const source of [
      await fetch(await copy(page, 'URL')), readFileSync(saved), readFileSync(join(dirname(saved), 'canvas.png')),
    ]) expect((await decode(source)).at(5, 5)).toEqual(BLUE)
    const component = await copy(page, 'component')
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
    await paste(page, text)
    await expect.poll(() => faultsOn(page)).toEqual([message])
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join(''), 'the mark').toBe(selection)
    await page.click('.faults button')
    await frames(page)
    expect(await page.evaluate(() => `${getSelection()}`), 'the selection').toBe(selection)
  })

  it('numbers and colours its lines, lets Tab out, and is loaded by no other page', async () => {
    const page = await visit(await open(), `${site.url}/blog`)
    await page.getByRole('link', { name: 'Editor' }).hover()
    await page.waitForLoadState('networkidle')
    const scripts = page.requested.filter(url => url.endsWith('.js'))
    for (const script of scripts) expect(await (await fetch(script)).text(), script).not.toContain('cm-scroller')
    await page.getByRole('link', { name: 'Editor' }).click()
    await field(page).press('Tab')
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Copy as URL')
    expect(await page.textContent('.cm-lineNumbers')).toContain('1234567891011')
    const colors = await page.$$eval('.cm-line span', spans => spans.map(span => getComputedStyle(span).color))
    expect(new Set(colors).size, 'names, strings, numbers and comments').toBe(4)
  })

  it('lists warnings one by one, in their own letters', async () => {
    const page = await editor()
    await paste(page, JSON.stringify([
      { type: 'fillStyle', color: 'grün' },
      { type: 'font', value: '9px Füße' },
      { type: 'fillText', text: 'a', x: 0, y: 9 },
    ]))
    await expect.poll(() => faultsOn(page))
      .toEqual([expect.stringMatching(/^Line 1, column 2 Instruction 0/), expect.stringContaining('"Füße"')])
  })

  it('has the server draw in the page\'s theme', async () => {
    const page = await editor({ colorScheme: 'dark' })
    await paste(page, JSON.stringify({ width: 9, instructions: [
      { type: 'fillStyle', color: 'var(--paper)' }, { type: 'fillRect', x: 0, y: 0, width: 9, height: 9 },
    ] }))
    await expect.poll(() => page.$eval('img.picture', image => image.naturalWidth).catch(() => 0)).toBe(9)
    expect((await photograph(page, 'img.picture')).at(4, 4)).toEqual([28, 25, 23, 255])
    expect((await decode(await fetch(await copy(page, 'URL')))).at(4, 4)).toEqual([28, 25, 23, 255])
  })

  it('copies no list that it cannot read, and a command that takes a long list and saves no error', async () => {
    const page = await editor()
    await paste(page, '[{')
    expect(await copy(page, 'URL'), 'the clipboard').toBe('[{')
    await page.getByText('Nothing was copied').waitFor()

    const dir = mkdtempSync(join(BUILDS, 'curl-'))
    async function runCommandFor(list) {
      await paste(page, JSON.stringify(list))
      writeFileSync(join(dir, 'command'), await copy(page, 'curl command'))
      return run('sh', ['command'], dir)
    }
    await expect(runCommandFor([{ type: 'nothing' }])).rejects.toThrow('400')
    expect(existsSync(join(dir, 'canvas.png'))).toBe(false)
    await runCommandFor(Array(3000).fill({ type: 'fillRect', x: 0, y: 0, width: 9, height: 9 }))
    expect((await decode(readFileSync(join(dir, 'canvas.png')))).at(5, 5)).toEqual(BLACK)
  })

  it('keeps a width that was set over further typing, and all over a reload', async () => {
    const page = await editor()
    await paste(page, PASTED)
    await page.getByRole('spinbutton', { name: 'Width' }).fill('77')
    await field(page).press('ControlOrMeta+End')
    await page.keyboard.type(' // kept')
    expect(await page.getByRole('spinbutton', { name: 'Width' }).inputValue()).toBe('77')
    await visit(page, url)
    expect(await field(page).textContent()).toContain('// kept')
    expect(await page.getByRole('spinbutton', { name: 'Width' }).inputValue()).toBe('77')
    await page.getByRole('button', { name: 'Start again' }).click()
    await expect.poll(() => field(page).textContent()).toContain('One list, drawn twice')
  })

  it('says so while the server hangs', async () => {
    const page = await open()
    await page.clock.install()
    const release = await holdBack(page, /canvas\.png$/)
    await visit(page, url)
    await page.clock.fastForward(6000)
    await expect.poll(() => faultsOn(page)).toEqual(['The server has not answered yet.'])
    release()
    await expect.poll(() => faultsOn(page)).toEqual([])
  })

  it('shows its list and a picture without scripts', async () => {
    const page = await open({ javaScriptEnabled: false })
    await page.goto(url)
    expect(await page.getByRole('region', { name: 'Instructions' }).textContent()).toContain('One list, drawn twice')
    expect((await photograph(page)).at(5, 5)).toEqual([28, 25, 23, 255])
  })
})
