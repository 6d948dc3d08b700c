import { afterAll, describe, expect, it } from 'vitest'
import { pageWith, startSite } from '../helpers/apps'
import { bitmap, mountInLab, useBrowser } from '../helpers/browser'
import { BLACK, decode, difference, inked } from '../helpers/pixels'
import { cacheOutcome, fetchPage, post, square, warningOf } from '../helpers/route'
import { asUrl, SVGS, UNSUPPORTED } from '../helpers/svgs'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const imageOf = svg => ({ type: 'drawImage', src: asUrl(svg), x: 0, y: 0, width: 100, height: 100 })

describe('x-canvas-warning', () => {
  it.each([
    [{ type: 'fillStyle', color: 'teal.' }, '"color" is ignored, since "teal." does not parse'],
    [{ type: 'shadowColor', color: 'var(--unknown)' }, 'is not in canvas.themes'],
    [{ type: 'filter', value: 'blur(2)' }, '"blur(2)" does not parse'],
    [{ type: 'letterSpacing', value: '3' }, '"3" does not parse'],
    [{ type: 'font', value: 'huge' }, '"value" is ignored'],
    [{ type: 'lineCap', value: 'pointed' }, 'cannot be pointed'],
    [{ type: 'fillRect', x: null, y: 0, width: 1, height: 1 }, '"x" is ignored'],
    [{ type: 'fill', path: 'M50 50 X9' }, 'is cut short'],
    [{ type: 'fillText', text: 'ᚠ', x: 90, y: 90 }, 'No font has "ᚠ" (U+16A0)'],
  ])('names %o, also from the cache', async (instruction, cause) => {
    for (let again = 0; again < 2; again++) {
      const response = await post(site, [{ type: 'save' }, instruction, square()[1]])
      expect(warningOf(response)).toContain(`Instruction 1 (${instruction.type})`)
      expect(warningOf(response)).toContain(cause)
      expect((await decode(response)).at(5, 5)).toEqual(BLACK)
    }
  })

  it('is absent where all is drawn', async () => {
    const response = await post(site, [
      ...['black', 'rgb(1 2 3)', 'var(--ink)', 'oklch(50% 0.1 20)', 'currentColor'].flatMap(color => square(color)),
      ...['none', 'blur(0.1em) sepia(1)'].map(value => ({ type: 'filter', value })),
      { type: 'wordSpacing', value: '0.1em' },
      { type: 'fill', path: ' m1e1,2-3+4z' },
      { type: 'fillText', text: 'Text 日本 🙂', x: 0, y: 9 },
    ])
    expect(response.status).toBe(200)
    expect(warningOf(response)).toBe('')
  })

  it('leaves the site\'s own pictures cacheable, for an hour', async () => {
    const instructions = [...square('teal.'), { type: 'fillText', text: 'ᚠ', x: 90, y: 90 }]
    const { src } = await fetchPage(site, pageWith({ instructions }))
    for (const outcome of ['miss', 'hit']) {
      const response = await site.fetch(src)
      expect(cacheOutcome(response)).toBe(outcome)
      expect(response.headers.get('cache-control')).toBe('public, max-age=3600')
      expect(warningOf(response)).toMatch(/U\+16A0.*teal\./)
    }
  })
})

describe('an SVG', () => {
  it.each(Object.entries(SVGS))('with %s looks as in the browser', async (_, svg) => {
    const drawing = { width: 100, height: 100, instructions: [...square('#fff', 0, 0, 100), imageOf(svg)] }
    const template = '<CanvasRenderer ref="renderer" :width="100" :height="100" :draw-instructions="s.instructions" />'
    const live = await bitmap(await mountInLab(await open.shared(), site, template, drawing))
    const response = await post(site, drawing)
    expect(warningOf(response)).toBe('')
    expect(inked(live)).toBeGreaterThan(50)
    expect(difference(await decode(response), live)).toBeLessThanOrEqual(0.1)
  })

  it.each(Object.entries(UNSUPPORTED))('with %s is named in the warning', async (feature, svg) => {
    expect(warningOf(await post(site, [imageOf(svg)]))).toContain(`has ${feature}, which`)
  })

  it('whose entities would fill the memory is left out', async () => {
    const svg = `<!DOCTYPE svg [<!ENTITY a "${'a'.repeat(9000)}">]><svg width="9" height="9">${'&a;'.repeat(900)}</svg>`
    expect(warningOf(await post(site, [imageOf(svg)]))).toContain('entities expand')
  })
})
