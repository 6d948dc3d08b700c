import { mkdirSync, writeFileSync } from 'node:fs'
import { ROOT } from '../test/helpers/apps'
import { KINDS } from './lib/cards.mjs'
import { race, row } from './lib/measure'
import { render } from './lib/render'
import { renderWithTakumi } from './lib/takumi.mjs'

const TIME_TARGETS = { flat: 0.6, gradient: 0.9 }
const SIZE_TARGETS = { flat: 50, gradient: 160 }
mkdirSync(`${ROOT}/bench/.cache`, { recursive: true })

for (const kind of KINDS) {
  const [ours, theirs] = await race([
    n => render(kind, n), n => renderWithTakumi(kind, n),
  ], { block: kind in TIME_TARGETS ? 15 : 4 })
  row(`Draw and encode, ${kind}, against takumi`, 'ms', ours, theirs, { most: TIME_TARGETS[kind] })
}
for (const kind of KINDS) {
  const pictures = { ours: await render(kind, 1), takumi: await renderWithTakumi(kind, 1) }
  for (const [name, bytes] of Object.entries(pictures)) writeFileSync(`${ROOT}/bench/.cache/${kind}-${name}.png`, bytes)
  row(
    `PNG size, ${kind} (takumi: ${Math.round(pictures.takumi.length / 1024)} KB)`,
    'KB',
    pictures.ours.length / 1024,
    undefined,
    { most: SIZE_TARGETS[kind] },
  )
}
