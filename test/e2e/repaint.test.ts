import fc from 'fast-check'
import { afterAll, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { mountInLab, useBrowser } from '../helpers/browser'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()

const between = (min, max) => fc.integer({ min: min * 4, max: max * 4 }).map(quarters => quarters / 4)
const rarely = (value, odds = 5) =>
  fc.oneof({ weight: odds, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: value })
const color = fc.constantFrom('#e11', '#08f8', '#0a4', '#fa0c')
const placed = {
  x: between(-30, 330),
  y: between(-30, 230),
  rotation: rarely(between(-3, 3)),
  scale: rarely(between(0.5, 2)),
  opacity: rarely(between(0, 1)),
  shadow: rarely(fc.record({ color, blur: between(0, 6), x: between(-9, 9), y: between(-9, 9) }), 12),
  filter: rarely(fc.constantFrom('blur(2px)', 'hue-rotate(90deg)', 'drop-shadow(4px 4px 1px red)'), 25),
  blendMode: rarely(fc.constantFrom('multiply', 'xor', 'destination-out'), 12),
}
const painted = { ...placed, fill: color, stroke: rarely(color, 2), lineWidth: between(1, 6) }
const kind = (is, props) => fc.record({ is: fc.constant(is), isShown: fc.nat(6), props: fc.record(props) })
const shape = fc.oneof(
  kind('CanvasRect', { ...painted, width: between(-9, 40), height: between(1, 40) }),
  kind('CanvasCircle', { ...painted, radius: between(1, 20) }),
  kind('CanvasLine', { ...painted, points: fc.array(between(-20, 20), { minLength: 6, maxLength: 6 }) }),
  kind('CanvasText', { ...painted, text: fc.constantFrom('Åjf', 'Wg y'), font: fc.constant('italic 18px Inter') }),
)
const group = fc.record({
  ...placed,
  x: between(-20, 20),
  y: between(-20, 20),
  clip: rarely(fc.record({ width: between(90, 300), height: between(90, 200), radius: between(0, 40) }), 2),
})
const sample = (arbitrary, seed, numRuns) => fc.sample(arbitrary, { seed, numRuns, unbiased: true })

const SCENE = `<CanvasGroup v-for="(group, at) in s.groups" :key="at" v-bind="group">
  <template v-for="shape in s.shapes.slice(at * 8, at * 8 + 8)" :key="shape.key">
    <component :is="shape.is" v-if="shape.isShown" v-bind="shape.props" />
  </template></CanvasGroup>`
const renderer = attributes =>
  `<CanvasRenderer ${attributes} :width="301" :height="203" :pixel-ratio="s.ratio">${SCENE}</CanvasRenderer>`

/** In the page: makes each change, and counts the values that differ from those of a canvas that is painted anew. */
async function compare(changes) {
  const { state, renderer, settle } = window.lab
  const differences = []
  for (const { at, how, shape, group } of changes) {
    if (how === 'group') state.groups[at % 3] = group
    if (how === 'shape') Object.assign(state.shapes[at], shape)
    if (how === 'nudge') state.shapes[at].props.x += 2.25
    if (how === 'order') state.shapes.splice(at, 0, state.shapes.pop())
    state.round++
    do await settle(2)
    while (renderer.value.status === 'pending')
    const [kept, fresh] = [...document.querySelectorAll('canvas')]
      .map(canvas => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data)
    if (!fresh.some(Boolean)) throw new Error('Nothing is painted')
    differences.push(kept.filter((value, index) => value !== fresh[index]).length)
  }
  return differences
}

it.each([[1, 1], [2, 1.25], [3, 2], [4, 2.625]])('changes leave a full repaint\'s pixels (seed %i, ratio %d)', async (
  seed, ratio,
) => {
  const shapes = sample(shape, seed, 24).map((shape, key) => ({ ...shape, key }))
  const how = fc.constantFrom('group', 'shape', 'shape', 'nudge', 'nudge', 'order')
  const changes = sample(fc.record({ at: fc.nat(23), how, shape, group }), seed + 100, 40)
  const template = `<div>${renderer('')}${renderer('ref="renderer" :key="s.round"')}</div>`
  const groups = sample(group, seed, 3)
  const page = await mountInLab(await open(), site, template, { shapes, groups, ratio, round: 0 })
  expect(await page.evaluate(compare, changes)).toEqual(changes.map(() => 0))
  expect(page.complaints).toEqual([])
})

it('paints only near a change, and only what is in view', async () => {
  const page = await mountInLab(await open(), site, `<CanvasRenderer ref="renderer" :width="100" :height="100">
    <CanvasGroup :x="s.pan"><CanvasRect v-for="n in 3000" :key="n" :x="n * 10" :width="6" :height="6" /></CanvasGroup>
    <CanvasRect :x="s.x" :y="50" :width="6" :height="6" /></CanvasRenderer>`, { x: 0, pan: 0 })
  const fillsFor = change => page.evaluate(async (change) => {
    const ctx = document.querySelector('canvas').getContext('2d')
    let fills = 0
    ctx.fillRect = (...box) => {
      fills++
      CanvasRenderingContext2D.prototype.fillRect.apply(ctx, box)
    }
    window.lab.state[change] -= 1
    await window.lab.settle()
    return fills
  }, change)
  await expect.poll(() => fillsFor('pan')).toBeLessThan(15)
  expect(await fillsFor('x')).toBe(1)
})
