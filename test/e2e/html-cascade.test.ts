import fc from 'fast-check'
import { expect, it } from 'vitest'
import { useBrowser } from '../helpers/browser'
import { useHtml } from '../helpers/html'

const open = useBrowser()
const { layOut, prepare } = await useHtml()

const words = (...all) => fc.constantFrom(...all)
const simple = words(
  'div', 'section', '*', '.a', '.b', '.a.b', '#one', '[data-x]', '[data-x="1"]', ':first-child', ':last-child',
  ':nth-child(2n)', ':only-child', ':empty', ':nth-last-of-type(1)', ':not(.a)', ':is(#one, .b)', ':where(.a, section)',
  ':has(> .b)', '.a:active', ':not(:focus)',
)
const selector = fc
  .oneof(
    simple,
    fc.tuple(simple, words(' ', ' > ', ' + ', ' ~ '), simple).map(parts => parts.join('')),
  )
  .map(own => `canvas-card ${own}`)
const amount = fc.integer({ min: 1, max: 30 })
const value = fc.oneof(
  { weight: 4, arbitrary: amount.map(pixels => `${pixels}px`) },
  words(
    'var(--a)',
    'var(--b, 7px)',
    'var(--c)',
    'calc(var(--a, 1px) * 2 + 0.5em)',
    'clamp(3px, 2vw, 1rem)',
    'min(9px, 1em)',
  ),
  words('inherit', 'initial', 'unset', 'revert', 'revert-layer', 'red'),
)
const property = words('padding', 'padding-left', 'padding-inline', 'padding-inline-end', 'font-size', '--a', '--b')
const declaration = fc
  .oneof(
    {
      weight: 9,
      arbitrary: fc.tuple(property, value)
        .filter(([name, css]) => !name.startsWith('--') || /^\d+px|^[iu]|^rev/.test(css)),
    },
    fc.tuple(
      words('--c'),
      amount.map(pixels => `${pixels}px`),
    ),
    fc.tuple(words('direction'), words('rtl', 'ltr')),
  )
  .chain(([name, css]) => words('', '', '', ' !important').map(priority => `${name}: ${css}${priority}`))
const rule = fc.tuple(selector, declaration, fc.option(fc.tuple(simple, declaration), { freq: 2 }))
  .map(([subject, own, nested]) => `${subject} { ${own}; ${nested ? `& > ${nested[0]} { ${nested[1]} }` : ''} }`)
const around = words(
  '', '', '@layer one', '@layer two', '@layer one.inner', '@media (width >= 20rem)', '@media (max-width: 300px)',
  '@media print', '@media not all and (prefers-color-scheme: dark)', '@supports not (display: grid)',
  '@supports (colour: red)', '@supports not (colour: none)', '@supports (display: gird) or (gap: var(--a))',
  '@supports selector(a > b)', '@media (scripting: enabled)', '@media (scripting: none)', '@media not (sparkle)',
  '@media (update: fast) and (min-color: 8)', '@media (monochrome)', '@media (-webkit-min-device-pixel-ratio: 1)',
)
const sheet = fc.array(fc.tuple(around, rule), { minLength: 1, maxLength: 12 }).map(rules =>
  `@property --c { syntax: "<length>"; inherits: false; initial-value: 5px }
  ${rules.map(([at, css]) => at ? `${at} { ${css} }` : css).join('\n')}`)
const treeOf = depth =>
  fc
    .tuple(
      words('div', 'section', 'menu'),
      words('', 'class="a"', 'class="b"', 'class="a b" data-x="1"', 'id="one"', 'data-x'),
      fc.option(declaration, { freq: 2 }),
      depth ? fc.array(treeOf(depth - 1), { maxLength: 3 }) : fc.constant([]),
    )
    .map(
      ([tag, attributes, style, children]) =>
        `<${tag} ${attributes} style="${style ?? ''}">${children.join('')}</${tag}>`,
    )

const valuesIn = ({ children }) => children.flatMap(child =>
  [child.style['padding-left'], child.style['padding-right'], child.style['font-size'], ...valuesIn(child)])

it('gives random elements under random stylesheets the values that Chromium does', async () => {
  const page = await open()
  const show = await prepare(page)
  await fc.assert(fc.asyncProperty(sheet, treeOf(2), async (css, html) => {
    await show({ css, html })
    const expected = await page.$$eval('canvas-card *', all => all.map(element => getComputedStyle(element))
      .flatMap(style => [style.paddingLeft, style.paddingRight, style.fontSize].map(Number.parseFloat)))
    const values = valuesIn(layOut({ css, html }).root)
    expect(values, `${css}\n${html}\n`).toEqual(expected.map(amount => expect.closeTo(amount, 1)))
  }), { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) })
})
