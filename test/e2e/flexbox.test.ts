import fc from 'fast-check'
import { expect, it } from 'vitest'
import { toContainer, toItem } from '../../src/runtime/core/scene/items'
import { layOut } from '../../src/runtime/core/flex/place'
import { useBrowser } from '../helpers/browser'

const open = useBrowser()
const int = (min, max) => fc.integer({ min, max })
const length = fc.oneof({ weight: 3, arbitrary: int(0, 200) }, int(10, 100).map(percent => `${percent}%`))
const space = fc.oneof({ weight: 4, arbitrary: int(0, 12) }, fc.constantFrom('2%', '5%', '0.5em', '7px'))
const sides = side => fc.array(side, { minLength: 1, maxLength: 4 })
const alignment = fc.constantFrom('flex-start', 'flex-end', 'center', 'stretch')
const some = (fields, odds) => fc.record(Object.fromEntries(Object.entries(fields)
  .map(([name, value]) => [name, fc.oneof({ weight: odds, arbitrary: fc.constant() }, value)])))
const merged = (...parts) => fc.tuple(...parts).map(objects => Object.assign({}, ...objects))

const common = merged(
  some({ width: length, height: length, flexGrow: fc.constantFrom(0.5, 1, 2), margin: sides(space) }, 2),
  some({
    minWidth: int(0, 120),
    maxWidth: int(20, 200),
    minHeight: int(0, 120),
    maxHeight: int(20, 200),
    order: int(-1, 2),
    flexShrink: int(0, 3),
    flexBasis: int(0, 150),
    alignSelf: alignment,
  }, 6),
  fc.oneof({ weight: 12, arbitrary: fc.constant({}) }, fc.constant({ margin: [0, 'auto'] }), fc.record({
    position: fc.constant('absolute'),
    left: length,
    bottom: int(0, 50),
  })),
)
const rows = fc.constantFrom('row', 'row-reverse')
const columns = fc.constantFrom('column', 'column-reverse')
const wrapping = fc.constantFrom('wrap', 'wrap-reverse')
const container = merged(
  fc.oneof(
    fc.record({ flexDirection: rows, flexWrap: fc.oneof(fc.constant(), wrapping) }),
    fc.record({ flexDirection: columns }),
    // Only a height of its own widens a column that wraps: docs/cards.md says so.
    merged(
      fc.record({ flexDirection: columns, flexWrap: wrapping, height: int(0, 200) }),
      fc.constant({ flexGrow: 0, flexShrink: 0, flexBasis: undefined }),
    ),
  ),
  some({
    justifyContent: fc.constantFrom('flex-end', 'center', 'space-between', 'space-around', 'space-evenly'),
    alignItems: alignment,
    alignContent: fc.constantFrom('flex-start', 'end', 'center', 'space-between', 'space-around', 'space-evenly'),
    gap: fc.array(space, { minLength: 1, maxLength: 2 }),
    padding: sides(space),
  }, 1),
)
const leaf = fc.record({ props: common, content: fc.record({ width: int(0, 60), height: int(0, 60) }) })
/** Chromium measures a box within a column that wraps at one width and keeps that at another, against the standard. */
const withPlainColumns = ({ props, children }) => ({
  props: props.flexDirection.startsWith('column') && children.some(child => child.children)
    ? { ...props, flexWrap: undefined }
    : props,
  children,
})
const treeOf = depth => fc.record({
  props: merged(common, container),
  children: fc.array(depth ? fc.oneof(leaf, treeOf(depth - 1)) : leaf, { minLength: 1, maxLength: 4 }),
}).map(withPlainColumns)

function toHtml({ props, children, content }) {
  const css = Object.entries(props).filter(([, value]) => value !== undefined).map(([name, value]) => {
    const unit = /Grow|Shrink|order/.test(name) ? '' : 'px'
    const values = [value].flat().map(part => typeof part === 'number' ? part + unit : part)
    return `${name.replace(/[A-Z]/g, '-$&')}:${values.join(' ')}`
  })
  const inside = children?.map(toHtml).join('') ?? `<p style="width:${content.width}px;height:${content.height}px"></p>`
  return `<div style="display:${children ? 'flex' : 'block'};${css.join(';')}">${inside}</div>`
}

function toItems({ props, children, content }) {
  if (children) return toItem(props, toContainer(props, children.map(toItems)))
  return toItem(props, { leastWidth: content.width, mostWidth: content.width, heightAt: () => content.height })
}

const boxesOf = ({ box, inside }, x = 0, y = 0) => [
  [x + box.x, y + box.y, box.width, box.height],
  ...inside.children?.flatMap(child => boxesOf(child, x + box.x, y + box.y)) ?? [],
]

it('lays random trees out as Chromium does, to a pixel', async () => {
  const page = await open()
  await page.setContent(`<!doctype html>
    <style>* { margin: 0; box-sizing: border-box } body { width: 500px } div { position: relative }</style>`)
  const root = fc.record({ props: container, children: fc.array(treeOf(1), { minLength: 1, maxLength: 3 }) })
    .map(({ props, children }) => withPlainColumns({ props: { ...props, width: 500, height: 400 }, children }))
  await fc.assert(fc.asyncProperty(root, async (tree) => {
    const expected = await page.evaluate((html) => {
      document.body.innerHTML = html
      return [...document.querySelectorAll('div')].map(div => div.getBoundingClientRect())
        .map(({ x, y, width, height }) => [x, y, width, height])
    }, toHtml(tree))
    const item = toItems(tree)
    layOut(item, { width: 500, height: 400 }, 500)
    const boxes = boxesOf(item)
    const isNear = boxes.flat().every((value, index) => Math.abs(value - expected.flat()[index]) <= 1)
    expect(isNear, `${toHtml(tree)}\n${boxes.join(' | ')}\n${expected.join(' | ')}`).toBe(true)
  }), { seed: Number(process.env.SEED ?? 1), numRuns: 500 })
})
