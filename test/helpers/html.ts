// Cards in HTML, drawn in this process, and the same HTML on a page in Chromium.
import { readFileSync } from 'node:fs'
import pixelmatch from 'pixelmatch'
import sharp from 'sharp'
import { lowerSheet } from '../../src/build/styles/lower'
import { readMetrics } from '../../src/build/styles/metrics'
import { edgesOf } from '../../src/runtime/core/text/catalog'
import { sizeOfImage } from '../../src/runtime/server/decode/size'
import { layOutHtml } from '../../src/runtime/server/html/card'
import { draw } from '../../src/runtime/server/node/draw'
import { toJobImage } from '../../src/runtime/server/order/job'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { checkList } from '../../src/runtime/server/resolve/check'
import { useText } from './fonts'
import { decode, save } from './pixels'

const ORIGIN = 'http://card.test'
const FAMILIES = 'Inter, "Noto Sans Arabic", "Noto Sans Hebrew", "Noto Sans JP", "Noto Color Emoji"'

function rangeOf(subset) {
  const edges = edgesOf(subset)
  return edges.flatMap((edge, at) => at % 2 ? [] : `U+${edge.toString(16)}-${(edges[at + 1] - 1).toString(16)}`).join()
}

/** Gives a page the module's own font files, under their families' names. */
export const fontFacesOf = (catalog, base) => catalog.flatMap(({ names, subsets }) => subsets.toReversed()
  .flatMap(subset => subset.faces.map(([file, weight, style]) => `@font-face { font-family: "${names[0]}";
    src: url(${base}/${file}); font-weight: ${weight}; font-style: ${style}; unicode-range: ${rangeOf(subset)} }`)))
  .join('\n')

const third = async ({ data, width, height }) => decode(await sharp(data, { raw: { width, height, channels: 4 } })
  .resize(Math.round(width / 3), Math.round(height / 3)).png().toBuffer())

/** The percentage of pixels that differ once both pictures are shrunk to a third. */
export async function differenceAtAThird(...pictures) {
  const [a, b] = await Promise.all(pictures.map(third))
  const count = pixelmatch(a.data, b.data, undefined, a.width, a.height, { threshold: 0.1, includeAA: true })
  return count / (a.width * a.height) * 100
}

/** Under `SCREENSHOTS`, writes some pictures one below the other. */
export async function keep(name, ...pictures) {
  if (!process.env.SCREENSHOTS) return
  const data = Buffer.concat(pictures.map(picture => picture.data))
  const { width, height } = pictures[0]
  await save(process.env.SCREENSHOTS, name.replace(/\W+/g, '-'), {
    all: { data, width, height: height * pictures.length },
  })
}

/** `images` are files by their paths. Once a suite. */
export async function useHtml(images = {}, fonts = undefined) {
  const { catalog, files, fontDir, surfaceOf } = await useText(fonts)
  const metrics = await readMetrics({ catalog, files })
  const setup = { catalog, fontDir, libraryFrom: import.meta.url, limits: DEFAULT_LIMITS }
  const imageSizes = new Map(Object.entries(images).map(([src, bytes]) => [src, sizeOfImage(bytes)]))
  const withFonts = css => `html { font-family: ${FAMILIES} } ${css}`
  const stylesByCss = new Map()

  function layOut({ html, css = '', width = 400, height = 300, theme = 'light', limits, layoutLimit }) {
    if (!stylesByCss.has(css)) {
      const sheets = [lowerSheet(withFonts(css), 'test.css')]
      stylesByCss.set(css, JSON.stringify({ sheets, everywhere: [0], byModule: {}, metrics }))
    }
    const page = { css: [], modules: [], attributes: { html: {}, body: {} }, styles: stylesByCss.get(css) }
    const task = { ...page, html, width, height, theme, imageSizes }
    return layOutHtml(task, { ...setup, layoutLimit, limits: { ...setup.limits, ...limits }, surface: surfaceOf() })
  }

  async function picture(card) {
    const { width = 400, height = 300 } = card
    const { instructions, notes } = layOut(card)
    const { list, imageSrcs, notes: ofList } = await checkList(instructions, setup, true)
    const job = { width, height, scale: 1, format: 'png', strict: true, list }
    const drawn = await draw({ ...job, images: imageSrcs.map(src => toJobImage(src, images[src])) }, setup)
    return { ...await decode(drawn.bytes), notes: [...notes, ...ofList, ...drawn.notes, ...drawn.warnings] }
  }

  /** Returns a way to show a card on the page. */
  async function prepare(page) {
    await page.route(`${ORIGIN}/**`, (route) => {
      const { pathname } = new URL(route.request().url())
      const font = files.get(pathname.slice('/fonts/'.length))
      if (font || images[pathname]) return route.fulfill({ body: font ? readFileSync(font) : images[pathname] })
      const head = `<style>${fontFacesOf(catalog, '/fonts')} html { text-rendering: geometricPrecision;
        overflow: hidden }</style>`
      const box = '<canvas-card style="all: unset; display: block; position: absolute; inset: 0"></canvas-card>'
      return route.fulfill({ contentType: 'text/html', body: `<!doctype html>${head}<style id="css"></style>${box}` })
    })
    await page.goto(ORIGIN)
    return async ({ html, css = '', width = 400, height = 300, theme = 'light' }) => {
      if (page.viewportSize().width !== width || page.viewportSize().height !== height) {
        await page.setViewportSize({ width, height })
      }
      if (page.theme !== theme) await page.emulateMedia({ colorScheme: theme })
      page.theme = theme
      await page.evaluate(async ([html, css, srcs]) => {
        if (window.css.textContent !== css) window.css.textContent = css
        document.querySelector('canvas-card').innerHTML = html
        document.body.getBoundingClientRect()
        const decoding = [...document.images, ...srcs.map(src => Object.assign(new Image(), { src }))]
        await Promise.all([document.fonts.ready, ...decoding.map(image => image.decode())])
      }, [html, withFonts(css), Object.keys(images).filter(src => `${html}${css}`.includes(`(${src}`))])
    }
  }
  return { layOut, picture, prepare, catalog, files, fontDir }
}
