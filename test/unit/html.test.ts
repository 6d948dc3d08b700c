import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { lowerSheet } from '../../src/build/styles/lower'
import { LONGHANDS } from '../../src/runtime/server/html/style/properties'
import { SHORTHANDS } from '../../src/runtime/server/html/style/shorthands'
import { Refusal } from '../../src/runtime/server/order/refusal'
import { useHtml } from '../helpers/html'
import { RED, WHITE } from '../helpers/pixels'

const { layOut, picture } = await useHtml()
const notesOf = (html, css) => layOut({ html, css }).notes
const textsOf = card => layOut(card).instructions.filter(({ type }) => type === 'fillText').map(({ text }) => text)

describe('what is outside the subset', () => {
  it.each([
    ['<p id="lead" style="float: left">a</p>', '', '<p id="lead">: "float: left"'],
    [
      '<p class="glass">a</p>',
      '.glass { backdrop-filter: blur(4px) }',
      '<p class="glass">: "backdrop-filter: blur(4px)"',
    ],
    ['<p style="transform: rotateY(9deg)">a</p>', '', '<p>: "transform: rotateY(9deg)"'],
    ['<p style="animation: spin 1s">a</p>', '', '<p>: "animation: spin 1s"'],
    ['<p style="display: table">a</p>', '', '<p>: "display: table"'],
    ['<p style="color: reddish">a</p>', '', '<p>: "color: reddish"'],
    ['<p>a</p>', 'p::first-letter { color: red }', '<p>: ::first-letter'],
    ['<p>a</p>', '@container (width > 9px) { p { color: red } }', '<p>: @container'],
    ['<table><tr><td>a</td></tr></table>', '', '<table>: The element <table>'],
    ['<input value="a">', '', '<input>: The element <input>'],
    ['<script>alert(1)</script>', '', '<script>: The element <script>'],
    ['<svg><image href="/a.png"/></svg>', '', '<image>: Another file within an <svg>'],
    ['<p style="line-clamp: 1">a<br>b</p>', '', '<p>: "line-clamp" without "-webkit-", as in Chromium,'],
  ])('is named with its element: %s %s', (html, css, start) => {
    expect(notesOf(html, css)).toEqual([`${start} is not supported in a card`])
  })

  it('is not named where it changes nothing', () => {
    const css = 'p { float: left; cursor: pointer; transition: all 1s } p:hover { float: right } a { float: left }'
    expect(notesOf('<p style="float: none; line-clamp: 2">a</p><input hidden>', css)).toEqual([])
  })

  it('leaves an earlier value in force', async () => {
    const { at } = await picture({ html: '<div style="height: 9px; background: red; background: reddish"></div>' })
    expect([at(5, 5), at(5, 15)]).toEqual([RED, WHITE])
  })
})

describe('markup', () => {
  it('shows neither scripts nor styles, and cannot close the page around it', () => {
    expect(textsOf({ html: '</canvas-card></body><script>a</script><style>b{}</style>&lt;b&gt;c' })).toEqual(['<b>c'])
  })

  it('asks for each image that shows, and for no other', () => {
    const html = '<img src="/a.png"><p style="background: url(/b.png)"></p><img hidden src="/c.png">'
    expect(layOut({ html, css: 'a { background: url(/d.png) }' })).toEqual({ imageSrcs: ['/a.png', '/b.png'] })
  })

  const doubling = Array.from({ length: 40 }, (_, at) => `--v${at + 1}: var(--v${at}) var(--v${at})`).join(';')
  it.each([
    ['<i>'.repeat(129), 'nested more than the limit of 128 deep'],
    ['<br>'.repeat(5001), 'elements: 5001 is more than the limit maxCardItems of 5000'],
    [`<p style="--v0: a; ${doubling}; color: var(--v40)">`, 'more than the limit of 4096 parts'],
    ['<p style="height: 300px; background: radial-gradient(red, blue) 0 0 / 0.1px 0.1px">', 'limit maxInstructions'],
    [
      `<p style="display: grid">${'<i style="grid-row: span 999"></i>'.repeat(11)}`,
      'more than the limit of 10000 tracks',
    ],
  ])('is refused past a limit (%#)', (html, message) => {
    expect(() => layOut({ html })).toThrow(message)
  })

  it('is refused where it would take longer than the limit', () => {
    expect(() => layOut({ html: 'word '.repeat(20_000), limits: { timeout: 20 } })).toThrow('limit timeout of 20 ms')
  })

  it.each(['block', 'flex', 'grid', 'inline', 'inline-block', 'flex; flex-direction: column; align-items: center'])(
    'may nest %s as deeply as the limit, in a fraction of the time',
    (display) => {
      const html = `<div style="display: ${display}; padding: 0 1px">a`.repeat(128)
      expect(textsOf({ html, width: 4000, height: 4000, limits: { timeout: 1000 } })).toHaveLength(128)
    },
  )

  it('never fails in another way, whatever its styles say', async () => {
    const part = fc.constantFrom(
      '0',
      '-1',
      '2',
      '1e9px',
      '-1e9px',
      '0.001px',
      '9px',
      '50%',
      '0%',
      '1fr',
      '1e9',
      '90deg',
      'auto',
      'none',
      'span',
      'red',
      'solid',
      'dashed',
      'center',
      'to',
      'at',
      ',',
      '/',
      '"a"',
      'calc(1px / 0)',
      'var(--a)',
      'var()',
      'url()',
      'repeat(2,)',
      'minmax()',
      'scale(0)',
      'blur(1e9px)',
      'linear-gradient(red)',
      'radial-gradient(0 0, red, blue)',
      'constructor',
      'repeating-conic-gradient(red 0 0)',
      'linear-gradient()',
      'drop-shadow()',
      'min-content',
      'inherit',
      '(',
      '__proto__',
    )
    const declaration = fc
      .tuple(fc.constantFrom(...LONGHANDS.keys(), ...SHORTHANDS.keys()), fc.array(part, { maxLength: 3 }))
      .map(([name, parts]) => `${name}: ${parts.join(' ').replaceAll('"', '\'')}`)
    const display = fc.constantFrom('block', 'flex', 'grid', 'inline', 'list-item', 'inline-grid')
    const style = fc.tuple(display, fc.array(declaration, { maxLength: 30 }))
      .map(([kind, all]) => `style="display: ${kind}; background: red; border: solid; ${all.join(';')}"`)
    await fc.assert(fc.asyncProperty(style, style, style, async (outer, inner, last) => {
      const html = `<div ${outer}>One <p ${inner}>two</p><svg ${last}><g ${inner}/></svg><b ${last}>three</b></div>`
      const outcome = await picture({ html, width: 40, height: 30 }).catch(error => error)
      if (outcome instanceof Refusal) expect(outcome.statusCode, outcome.message).toBe(413)
      else expect(outcome).toMatchObject({ width: 40 })
    }), { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) })
  })
})

it('keeps of a stylesheet only what can apply to a still picture', () => {
  const css = `a { color: red; &:hover { color: blue } b { color: tan } } ::selection { color: red }
    @media print { a { color: red } } @keyframes spin { to { color: red } } @font-face { font-family: a }`
  expect(lowerSheet(css, 'a.css').rules.map(rule => rule.selector)).toEqual(['a', 'a b'])
})
