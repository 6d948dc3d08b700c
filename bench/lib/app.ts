import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { build, BUILDS, ROOT } from '../../test/helpers/apps'
import { PHOTO, render } from './render'

/** The app that the server's benchmarks ask. The static file to beat is a card of the same size. */
export async function buildCanvasApp() {
  mkdirSync(`${ROOT}/bench/apps/canvas/public`, { recursive: true })
  writeFileSync(`${ROOT}/bench/apps/canvas/public/card.png`, await render('flat', 1))
  writeFileSync(`${ROOT}/bench/apps/canvas/public/ridge.jpg`, PHOTO)
  rmSync(`${BUILDS}/bench-canvas.log`, { force: true })
  return build('bench/apps/canvas', { name: 'bench-canvas' })
}
