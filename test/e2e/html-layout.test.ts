import fc from 'fast-check'
import { expect, it } from 'vitest'
import { useBrowser } from '../helpers/browser'
import { useHtml } from '../helpers/html'
import { solid } from '../helpers/pixels'

const open = useBrowser()
const { layOut, prepare } = await useHtml({ '/wide.png': await solid('teal', 60, 30).png().toBuffer() })

const words = (...all) => fc.constantFrom(...all)
const px = (min, max) => fc.integer({ min, max }).map(amount => `${amount}px`)
const length = fc.oneof({ weight: 3, arbitrary: px(10, 200) }, words('25%', '50%', '100%', 'calc(50% - 8px)', '6em'))
const space = fc.oneof({ weight: 5, arbitrary: px(0, 14) }, words('0.5em'))
const several = (part, maxLength) => fc.array(part, { minLength: 1, maxLength }).map(parts => parts.join(' '))
const some = (fields, odds) => fc.record(Object.fromEntries(Object.entries(fields)
  .map(([name, value]) => [name, fc.oneof({ weight: odds, arbitrary: fc.constant() }, value)])))
const merged = (...parts) => fc.tuple(...parts).map(objects => Object.assign({}, ...objects))
const rarely = (part, odds) => fc.oneof({ weight: odds, arbitrary: fc.constant({}) }, part)
const alignment = words('start', 'end', 'center', 'stretch')
const distribution = words('start', 'end', 'center', 'space-between', 'space-around', 'space-evenly')

const font = some({
  'font-size': px(10, 30),
  'font-weight': words('700'),
  'line-height': words('1', '1.5', '27px'),
  'letter-spacing': words('2px'),
}, 5)
const sized = merged(
  some({ width: length, height: px(10, 120), margin: several(fc.oneof(space, space, words('-4px')), 4) }, 3),
  some({
    'padding': several(space, 4),
    'border': px(1, 5).map(width => `${width} solid`),
    'box-sizing': words('border-box'),
  }, 3),
  some({
    'min-width': px(0, 120),
    'max-width': length,
    'min-height': px(0, 80),
    'max-height': px(20, 120),
    'margin-inline': words('auto', 'auto 0'),
    'overflow': words('hidden'),
  }, 12),
  rarely(fc.record({ position: words('relative'), top: px(-9, 9), left: length }), 12),
)
const gridLines = words('1', '2', '-1', '9', 'span 2', '1 / 2', '2 / -1', '2 / span 1', 'auto / 2', 'span 1 / 3')
const absoluteIn = around => merged(
  fc.constant({ 'position': 'absolute', 'align-self': '', 'justify-self': '', 'grid-column': '', 'grid-row': '' }),
  some({ top: length, right: space, bottom: space, left: length }, 1),
  some(around === 'grid' ? { 'grid-column': gridLines, 'grid-row': gridLines } : {}, 1),
)
const ITEMS = {
  block: some({ 'width': words('fit-content', 'min-content', 'max-content'), 'justify-self': alignment }, 8),
  flex: some({ 'flex': words('1', '2 1 40px', 'none', 'auto'), 'order': words('-1', '1'), 'align-self': alignment }, 3),
  grid: some({
    'grid-column': words('span 2', '1 / -1', '2', '2 / span 2'),
    'grid-row': words('span 2', '2', '1 / 3'),
    'justify-self': alignment,
    'align-self': alignment,
  // Beside an `fr` row, Chromium shares the height out unevenly among rows that may shrink.
  }, 5).map(style => ({ ...style, overflow: undefined })),
}
const track = words(
  '1fr',
  '2fr',
  'auto',
  '60px',
  '25%',
  'minmax(0, 1fr)',
  'minmax(40px, auto)',
  'min-content',
  'repeat(2, 1fr)',
)
const CONTAINERS = {
  block: some({ 'text-align': words('center', 'end'), 'direction': words('rtl') }, 6),
  flex: merged(
    fc.oneof(
      some({
        'flex-flow': words('row wrap', 'row-reverse', 'row-reverse wrap', 'row wrap-reverse'),
        'align-items': fc.oneof(alignment, words('baseline')),
      }, 1),
      merged(fc.record({ 'flex-direction': words('column', 'column-reverse') }), some({ 'align-items': alignment }, 1)),
    ),
    some({
      'justify-content': distribution,
      'align-content': distribution,
      'gap': several(space, 2),
    }, 2),
    some({ direction: words('rtl') }, 8),
  ),
  grid: merged(
    fc.oneof({ weight: 4, arbitrary: fc.record({ 'grid-template-columns': several(track, 3) }) }, fc.record({
      'grid-template-columns': words('repeat(auto-fill, 70px)', 'repeat(auto-fit, minmax(50px, 1fr))'),
      'width': px(40, 300),
    })),
    some({
      'grid-template-rows': several(words('auto', '1fr', '40px', 'minmax(30px, auto)'), 2),
      'grid-auto-flow': words('column', 'dense'),
      'justify-content': distribution,
      'align-content': distribution,
      'justify-items': alignment,
      'align-items': alignment,
      'position': words('relative'),
      'gap': several(space, 2),
      'direction': words('rtl'),
    }, 4),
  ),
}

const text = several(words('a', 'card', 'drawn', 'in', 'browsers', 'well-known', 'picture'), 6)
const element = (tag, style, children) => fc.record({ tag: fc.constant(tag), style, children })
const image = style => element('img', style, fc.constant([]))
const aligned = some({ 'vertical-align': words('middle', 'top', 'bottom', 'super', 'text-top', '3px') }, 3)

const edges = some({ padding: several(space, 2), margin: space, border: words('2px solid') }, 3)

function inlineOf(depth, spaced) {
  const inner = depth ? fc.array(inlineOf(depth - 1, spaced), { minLength: 1, maxLength: 2 }) : fc.tuple(text)
  return fc.oneof(
    { weight: 4, arbitrary: text },
    { weight: 2, arbitrary: element('span', merged(font, spaced), inner) },
    element('span', merged(fc.record({ display: words('inline-block', 'inline-flex') }), font, spaced, aligned), inner),
    image(merged(aligned, some({ width: px(8, 40) }, 1))),
  )
}

function boxOf(depth, kinds, around) {
  const own = merged(sized, font, ITEMS[around], rarely(absoluteIn(around), around === 'grid' ? 4 : 12))
  // Chromium adds a span's first edge to its longest word, wherever that is. So only a lone paragraph has edges, and
  // only if that word does not give it its width.
  const lines = fc.array(inlineOf(1, kinds.length > 1 ? fc.constant({}) : edges), { maxLength: 4 })
  const leaf = element(
    'div',
    merged(own, CONTAINERS.block).filter(({ width }) => kinds.join() !== 'inline' || width !== 'min-content'),
    kinds.includes('inline') ? lines : fc.array(text, { maxLength: 1 }),
  )
  const containers = kinds.filter(kind => depth && kind !== 'inline').map(display => element(
    'div',
    merged(own, CONTAINERS[display], fc.constant({ display })),
    fc.array(boxOf(depth - 1, kinds, display), { minLength: 1, maxLength: 4 }),
  ))
  const paragraph = element('div', merged(sized, font, ITEMS.block), fc.tuple(text))
  const split = element('span', font, fc.array(fc.oneof(text, paragraph), { minLength: 1, maxLength: 3 }))
  if (depth && kinds.includes('block')) containers.push(element('div', own, fc.tuple(text, split, text)))
  const picture = image(merged(some({ width: length, height: px(10, 30) }, 1), fc.constant({ display: 'block' })))
  return fc.oneof({ weight: 4, arbitrary: leaf }, picture, ...containers.map(arbitrary => ({ weight: 6, arbitrary })))
}

/** Each element is told apart by its `tab-size`, which changes nothing here. */
function toHtml(node, counter = { next: 100 }) {
  if (typeof node === 'string') return node
  const css = Object.entries(node.style).filter(([, value]) => value).map(([name, value]) => `${name}:${value}`)
  const style = `style="${[`tab-size:${counter.next++}`, ...css].join(';')}"`
  if (node.tag === 'img') return `<img ${style} src="/wide.png">`
  return `<${node.tag} ${style}>${node.children.map(child => toHtml(child, counter)).join(' ')}</${node.tag}>`
}

function boxesOf(fragment, found = {}) {
  if (fragment.kind === 'text') return found
  const { style, x, y, width, height, children } = fragment
  const id = style['tab-size']
  // An anonymous box inherits the number of the one around it.
  if (!found[id] || fragment.kind === 'span') {
    const [left, top, right, bottom] = found[id] ?? [Infinity, Infinity, -Infinity, -Infinity]
    found[id] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + width), Math.max(bottom, y + height)]
  }
  for (const child of children) boxesOf(child, found)
  return found
}

/** Without a background, Chromium gives a span the bounds of what is within it. */
const SPANS = 'span { background: gold }'

async function compare(trees, runs) {
  const page = await open()
  const show = await prepare(page)
  await fc.assert(fc.asyncProperty(trees, async (tree) => {
    const card = { html: toHtml(tree), css: SPANS, width: 500, height: 4000 }
    await show(card)
    // The bounds of an inline element with a block in it are those of the block too.
    const expected = await page.$$eval('canvas-card :not(span:has(div))', all => all.map((element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect()
      return [element.style.tabSize, [left, top, right, bottom]]
    }))
    const boxes = boxesOf(layOut(card).root)
    const wrong = expected.filter(([id, edges]) => !edges.every((edge, at) => Math.abs(edge - boxes[id]?.[at]) <= 1))
      .map(([id, edges]) => `${id}: ${boxes[id]?.map(Math.round)} for ${edges.map(Math.round)}`)
    expect(wrong, `${card.html}\n${wrong.join(' | ')}\n`).toEqual([])
  }), { seed: Number(process.env.SEED ?? 2), numRuns: Number(process.env.RUNS ?? runs) })
}

it.each([
  ['blocks', ['block'], 2],
  ['lines of text', ['inline'], 0],
  ['flexbox', ['flex'], 2],
  ['grids', ['grid'], 1],
  ['all of them together', ['block', 'inline', 'flex', 'grid'], 2],
])('lays random trees of %s out as Chromium does, to a pixel', async (_, kinds, depth) => {
  await compare(boxOf(depth, kinds, 'block'), 200)
})

it('gives flex containers that wrap, and columns, the baselines that Chromium does', async () => {
  const item = element('div', merged(
    fc.record({ 'font-size': px(10, 30), 'width': px(30, 70), 'height': px(20, 50), 'flex': words('none') }),
    some({ 'align-self': words('baseline', 'end'), 'margin-top': px(0, 9) }, 2),
  ), fc.constant(['a']))
  const flow = fc.oneof(
    fc.tuple(words('row', 'row-reverse'), words('nowrap', 'wrap', 'wrap-reverse')),
    fc.tuple(words('column', 'column-reverse'), words('nowrap', 'wrap')),
  )
  const container = element('div', fc.record({
    'display': words('inline-flex'),
    'flex-flow': flow.map(parts => parts.join(' ')),
    'width': px(80, 160),
    'height': px(60, 120),
  }), fc.array(item, { minLength: 1, maxLength: 5 }))
  await compare(element('div', fc.constant({}), fc.tuple(text, container)), 60)
})

it.each(['balance', 'pretty'])('breaks random titles under text-wrap: %s where Chromium does', async (wrap) => {
  const page = await open()
  const show = await prepare(page)
  const word = words('a', 'of', 'the', 'card', 'drawn', 'picture', 'browsers', 'well-known', 'internationally')
  const title = fc.array(word, { minLength: 3, maxLength: 18, size: 'max' })
  await fc.assert(fc.asyncProperty(title, px(30, 80), px(700, 1100), async (all, size, width) => {
    const html = `<p style="font-size: ${size}; width: ${width}; text-wrap: ${wrap}">${all.join(' ')}</p>`
    await show({ html })
    const expected = await page.$eval('p', ({ firstChild: text }) => {
      const topAt = (at) => {
        const range = new Range()
        range.setStart(text, at)
        range.setEnd(text, at + 1)
        return range.getClientRects()[0].top
      }
      return [...text.data].map((letter, at) => (at && topAt(at) > topAt(at - 1) ? '|' : '') + letter).join('')
    })
    const lines = layOut({ html, width: 1100, height: 2000 }).instructions.flatMap(({ text }) => text ?? [])
    expect(lines, html).toEqual(expected.split('|').map(line => line.trim()))
  }), { seed: Number(process.env.SEED ?? 2), numRuns: Number(process.env.RUNS ?? 100) })
})
