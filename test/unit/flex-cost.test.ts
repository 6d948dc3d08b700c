import fc from 'fast-check'
import { expect, it } from 'vitest'
import { toContainer, toItem } from '../../src/runtime/core/scene/items'
import { layOut } from '../../src/runtime/core/flex/place'

const style = fc.record({
  flexDirection: fc.constantFrom('row', 'column', 'row-reverse'),
  flexWrap: fc.constantFrom('nowrap', 'wrap'),
  alignItems: fc.constantFrom('stretch', 'baseline', 'center', 'flex-end'),
  justifyContent: fc.constantFrom('flex-start', 'space-between'),
  flexGrow: fc.constantFrom(0, 1),
  minWidth: fc.constantFrom(undefined, 0),
  width: fc.constantFrom(undefined, undefined, '100%', '99%'),
  padding: fc.constantFrom(0, 1),
})
/** The levels of a tree take these in turn. */
const styles = fc.array(style, { minLength: 1, maxLength: 3 })

/** How often a tree's texts are asked for a measure. */
function measuresOf(build) {
  let measures = 0
  const counted = value => ++measures && value
  const text = () => toItem({}, {
    leastWidth: 5,
    mostWidth: 50,
    heightAt: width => counted(10 * Math.ceil(50 / width)),
    baselineAt: () => counted(8),
  })
  layOut(build(text), { width: 9000, height: 9000 }, 9000)
  return measures
}

const box = (props, children) => toItem(props, toContainer(props, children))
const deep = (levels, depth, isFirst) => (text) => {
  let item = text()
  for (let level = 0; level < depth; level++) {
    item = box(levels[level % levels.length], isFirst ? [item, text()] : [text(), item])
  }
  return item
}
const wide = ([outer, inner = outer], count) => text =>
  box(outer, Array.from({ length: count }, () => box(inner, [text(), text()])))

it('ten times the depth takes about ten times the measures, under every alignment', () => {
  fc.assert(fc.property(styles, fc.boolean(), (levels, isFirst) => {
    const [shallow, tenfold] = [12, 120].map(depth => measuresOf(deep(levels, depth, isFirst)))
    expect(tenfold / shallow).toBeLessThan(13)
  }), { seed: 2, numRuns: 400 })
})

it('and so does ten times the boxes', () => {
  fc.assert(fc.property(styles, (levels) => {
    const [few, tenfold] = [30, 300].map(count => measuresOf(wide(levels, count)))
    expect(tenfold / few).toBeLessThan(13)
  }), { seed: 2, numRuns: 100 })
})
