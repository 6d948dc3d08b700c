import { mkdirSync, writeFileSync } from 'node:fs'
import { free } from '../src/runtime/server/encode/free'
import { ROOT } from '../test/helpers/apps'
import { KINDS } from './lib/cards.mjs'
import { race, row } from './lib/measure'
import { render } from './lib/render'
import { renderWithTakumi } from './lib/takumi.mjs'

const TIME_TARGETS = { flat: 0.5, gradient: 0.75, photo: 1 }
const SIZE_TARGETS = { flat: 1.2, gradient: 1.1, radial: 1.2, conic: 1.2, photo: 1.1, chart: 1.2 }
mkdirSync(`${ROOT}/bench/.cache`, { recursive: true })

for (const kind of KINDS) {
  // A rendering process frees each picture once it has sent it. Both contenders' are.
  const contenders = [render, renderWithTakumi].map(draw => async n => free(await draw(kind, n)))
  const [ours, theirs] = await race(contenders, { block: kind in TIME_TARGETS ? 20 : 4 })
  row(`Draw and encode, ${kind}, against takumi`, 'ms', ours, theirs, { most: TIME_TARGETS[kind] })
}
for (const kind of KINDS) {
  const pictures = { ours: await render(kind, 1), takumi: await renderWithTakumi(kind, 1) }
  for (const [name, bytes] of Object.entries(pictures)) writeFileSync(`${ROOT}/bench/.cache/${kind}-${name}.png`, bytes)
  const sizes = [pictures.ours.length / 1024, pictures.takumi.length / 1024]
  row(`PNG size, ${kind}, against takumi`, 'KB', ...sizes, { most: SIZE_TARGETS[kind] })
}
