import { getDocument, GlobalWorkerOptions } from 'pdfjs-dist'

GlobalWorkerOptions.workerSrc = new URL('pdfjs-dist/build/pdf.worker.mjs', import.meta.url).href

export default defineCanvasSketch({
  width: 600,
  height: 300,
  async mount(canvas, { pixelRatio }) {
    const page = await (await getDocument({ url: '/page.pdf' }).promise).getPage(1)
    const viewport = page.getViewport({ scale: pixelRatio })
    Object.assign(canvas, { width: viewport.width, height: viewport.height })
    await page.render({ canvas, viewport }).promise
  },
})
