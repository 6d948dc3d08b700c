import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { lowerSheet } from '../../src/build/styles/lower'
import { bisect } from '../../src/runtime/core/text/search'
import { LONGHANDS } from '../../src/runtime/server/html/style/properties'
import { SHORTHANDS } from '../../src/runtime/server/html/style/shorthands'
import { Overrun, Refusal } from '../../src/runtime/server/order/refusal'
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
    ['<p>a</p>', 'p::scroll-marker { color: red }', '<p>: ::scroll-marker'],
    ['<p>a</p><b>b</b>', 'p:blank { color: red }', '<p>: The selector "p:blank"'],
    ['<p>a</p><b>b</b>', ':is(p:blank, a) { color: red }', '<p>: The selector ":is(p:blank, a)"'],
    ['<style>& .a { color: red }</style><p class="a"></p>', '', '<p class="a">: The selector "& .a"'],
    ['<svg><g/></svg>', 'g:blank { fill: red }', '<g>: The selector "g:blank"'],
    ['<img srcset="/a.png 2x">', '', '<img>: "srcset" without "src"'],
    ['<picture><source srcset="/a.png"><img></picture>', '', '<source>: A <source> of a <picture>'],
    ['<link rel="stylesheet" href="/a.css">', '', '<link>: A linked stylesheet'],
    ['<style>@import url(/a.css);</style>', '', '<html>: "@import url(/a.css)"'],
    ['<p>a</p>', '@supports (float: left) { p { color: red } }', '<p>: "@supports (float: left)"'],
    ['<p>a</p>', '@supports not (colour: none) { p { color: red } }', '<p>: "@supports not (colour: none)"'],
    ['<p>a</p>', '@media (device-posture: folded) { p { color: red } }', '<p>: "@media (device-posture: folded)"'],
    ['<p style="hyphens: auto">a</p>', '', '<p>: "hyphens: auto"'],
    ['<p style="font-kerning: none">a</p>', '', '<p>: "font-kerning: none"'],
    [
      '<p style="display: flex; flex-flow: column wrap-reverse; align-items: baseline">a</p>',
      '',
      '<p>: "baseline" in a column with "wrap-reverse"',
    ],
    ['<p tw="text-7xl">a</p>', '', '<p>: "tw" in place of "class"'],
    [
      '<a style="opacity: 0.5"><p>a</p></a>',
      '',
      '<a>: A block within an inline element that has a position or an effect',
    ],
  ])('is named with its element: %s %s', (html, css, start) => {
    expect(notesOf(html, css)).toEqual([`${start} is not supported in a card`])
  })

  it('is not named where it changes nothing', () => {
    const css = 'p { float: left; cursor: pointer; transition: all 1s } p:hover { float: right } a { float: left }'
    expect(notesOf('<p style="float: none; line-clamp: 2">a</p><input hidden>', css)).toEqual([])
  })

  it.each([
    'a::scroll-marker', 'a:blank', ':where(a:blank)', 'p::selection', '::-webkit-scrollbar', ':-moz-focusring',
    ':where(:-moz-ui-invalid)', ':not(:defined)', 'p:is(:host(.a))', '@supports (float: left) { a',
    '@media (sparkle) { a', '@media print and (sparkle) { p', '@media (-ms-high-contrast: active) { p',
  ])('is not named for %s, which matches nothing', (start) => {
    expect(notesOf('<p>a</p>', `${start} { float: left }`)).toEqual([])
  })

  it('includes a selector of too many parts', () => {
    expect(notesOf(`<style>${'.a'.repeat(30_000)} { color: red }</style><p class="a">`))
      .toEqual([expect.stringMatching(/^<p class="a">: The selector "\.a\.a/)])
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
    [`<style>@layer ${'a.'.repeat(64)}a;</style>`, 'Layers are nested more than the limit of 64 deep'],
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

describe('a text that runs far below the card', () => {
  const words = count => Array.from({ length: count }, (_, index) => `w${index}`).join(' ')
  const linesIn = fragment =>
    fragment.kind === 'text' ? 1 : fragment.children.reduce((sum, one) => sum + linesIn(one), 0)

  it.each(['', 'text-wrap: pretty', 'text-wrap: balance'])('is set only a little past it, alike (%s)', (style) => {
    const html = `<div style="height: 100%; background: linear-gradient(red, blue)">
      <p style="${style}">${words(19)}<br>${words(3000)}</p><p>After</p></div>`
    // Anything that is positioned may depend on the text's height.
    const [cut, whole] = [layOut({ html }), layOut({ html: `${html}<i style="position: absolute"></i>` })]
    expect(linesIn(cut.root)).toBeLessThan(30)
    expect(linesIn(whole.root)).toBeGreaterThan(300)
    expect(JSON.stringify(cut.instructions)).toBe(JSON.stringify(whole.instructions))
  })

  it.each([
    'display: flex; align-items: end; height: 300px',
    'position: absolute; bottom: 0',
    'translate: 0 calc(300px - 100%)',
  ])('shows its end, and paints only what is in view, under %s', (style) => {
    const texts = textsOf({ html: `<div style="${style}">${words(3000)}</div>` })
    expect(texts.at(-1)).toMatch(/w2999$/)
    expect(texts.length).toBeLessThan(20)
  })

  it('gives a gradient behind it its whole height', () => {
    const { root } = layOut({ html: `<div style="background: linear-gradient(red, blue)">${words(3000)}</div>` })
    expect(linesIn(root)).toBeGreaterThan(300)
  })

  it.each(['filter: drop-shadow(0 -500px red)', 'text-shadow: 0 -500px red'])('still casts %s', (style) => {
    expect(textsOf({ html: `<p style="margin-top: 600px; ${style}">Below</p>` })).toContain('Below')
  })
})

it.each([
  ['a long text that must all be set', `<p style="display: flex">${'word and '.repeat(12_000)}</p>`],
  ['many elements', '<i></i>'.repeat(5000)],
  ['many line ends', `<pre style="position: absolute">${'\n'.repeat(10_000)}</pre>`],
  ['a long stylesheet', `<style>${'a{b:c}'.repeat(30_000)}</style>`],
  ['a selector that backtracks', `<style>a ${'i '.repeat(12)}b { color: red }</style>${'<i>'.repeat(99)}<b>`],
  ['blocks deep within inline elements', '<i>'.repeat(100) + '<div></div>a'.repeat(100)],
  ['many tiles', '<p style="height: 300px; background: radial-gradient(red, blue) 0 0 / 2px 2px">'],
])('where layout holds up a server, %s is refused at maxLayoutTime', (_, html) => {
  expect(() => layOut({ html, layoutLimit: 'maxLayoutTime' })).toThrow('limit maxLayoutTime of 80 ms')
})

it.each(['block', 'flex', 'grid'])('ten times the elements in a %s are at most ten times the work', (display) => {
  // The meter counts the work, so the least timeout that a card passes at is a measure of it.
  function passes(count, timeout) {
    const items = Array.from({ length: count }, (_, index) => `<div>Word ${1000 + index}</div>`).join('')
    const html = `<main style="display: ${display}; flex-wrap: wrap; grid-template-columns: auto auto">${items}</main>`
    try {
      return !!layOut({ html, height: 50_000, limits: { timeout } })
    }
    catch (error) {
      if (error instanceof Overrun) return false
      throw error
    }
  }
  const least = bisect(1000, 0, timeout => passes(100, timeout))
  expect(passes(1000, 10 * least)).toBe(true)
  expect(passes(1000, 5 * least)).toBe(false)
})

it('moves a box that has both left and right by the side that the lines around it start from', () => {
  const box = direction => `<p style="position: relative; left: 5px; right: 9px; direction: ${direction}"></p>`
  expect(layOut({ html: box('rtl') }).root.children[0].x).toBe(5)
  expect(layOut({ html: `<div dir="rtl">${box('ltr')}</div>` }).root.children[0].children[0].x).toBe(-9)
})

it('keeps of a stylesheet only what can apply to a still picture', () => {
  const css = `a { color: red; &:hover { color: blue } b { color: tan } } ::selection { color: red }
    @media print { a { color: red } } @keyframes spin { to { color: red } } @font-face { font-family: a }`
  expect(lowerSheet(css, 'a.css').rules.map(rule => rule.selector)).toEqual(['a', 'a b'])
})
