import { expect, it } from 'vitest'
import { layOutText } from '../../src/runtime/core/text/layout'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { createMeter } from '../../src/runtime/server/order/meter'
import { useText } from '../helpers/fonts'

const { style } = await useText()
const layOut = text => layOutText(style(text, { meter: createMeter(DEFAULT_LIMITS) }), { width: 1200 })

it('refuses a text that changes its script at each letter at a length that one script may have', () => {
  expect(layOut('بك'.repeat(5000)).lines.length).toBeGreaterThan(10)
  expect(() => layOut('aك'.repeat(5000))).toThrow('limit maxLayoutTime')
})

it('lets a long text through that changes its script every few words', () => {
  expect(layOut('مرحبا بالعالم Nuxt 4، وكل من فيه. '.repeat(150)).lines.length).toBeGreaterThan(10)
})

it('charges for shapes, and adds up what one layout spends', () => {
  const meter = createMeter(DEFAULT_LIMITS)
  expect(() => meter.arrange(2000)).not.toThrow()
  expect(() => meter.arrange(2000)).toThrow('limit maxLayoutTime')
})
