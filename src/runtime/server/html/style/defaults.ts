// What a browser gives elements before any stylesheet does.
import type { Element } from 'domhandler'
import { SHAPE_TAG } from '../../../core/bridge'
import { RIGHT_TO_LEFT } from '../../../core/text/characters'
import { textOf } from '../document'
import { hintsOfDrawing } from '../drawings'

const HEADINGS = [[2, 0.67], [1.5, 0.83], [1.17, 1], [1, 1.33], [0.83, 1.67], [0.67, 2.33]]
  .map(([size, margin], index) => `h${index + 1} { font-size: ${size}em; margin-block: ${margin}em; font-weight: 700 }`)

export const DEFAULT_CSS = `
html, body, div, p, h1, h2, h3, h4, h5, h6, header, footer, main, section, article, aside, nav, hgroup, search, address,
blockquote, figure, figcaption, pre, hr, ul, ol, menu, dl, dt, dd, center, details, summary, form, fieldset, legend,
table, caption, thead, tbody, tfoot, tr { display: block }
[hidden], head, link, meta, noscript, script, source, style, template, title, dialog:not([open]) { display: none }
li { display: list-item }
${HEADINGS.join('\n')}
p, dl, pre, ul, ol, menu { margin-block: 1em }
blockquote, figure { margin: 1em 40px }
dd { margin-inline-start: 40px }
ul, ol, menu { padding-inline-start: 40px; list-style-type: disc }
ol { list-style-type: decimal }
:is(ul, ol) :is(ul, ol) { margin-block: 0 }
:is(ul, ol) ul { list-style-type: circle }
hr { margin: 0.5em auto; border: 1px solid; border-color: #9a9a9a #eee #eee #9a9a9a; color: gray; overflow: hidden }
img, svg { overflow: clip }
b, strong { font-weight: bolder }
i, em, cite, var, dfn, address { font-style: italic }
pre, code, kbd, samp { font-family: monospace }
pre { white-space: pre }
small, sub, sup { font-size: smaller }
big { font-size: larger }
sub { vertical-align: sub }
sup { vertical-align: super }
u, ins { text-decoration: underline }
s, del, strike { text-decoration: line-through }
mark { background-color: #ff0; color: #000 }
a[href] { color: #00e; text-decoration: underline }
center { text-align: center }
q::before { content: "“" }
q::after { content: "”" }
[dir], bdi { unicode-bidi: isolate }
[dir=ltr i] { direction: ltr }
[dir=rtl i] { direction: rtl }
`

const SIZE = /^\d+(?:\.\d+)?(?:%|[a-z]*)$/i

/** What an element's attributes say of its style. Any rule outweighs that. */
export function hintsOf(element: Element): string {
  const { name, attribs } = element
  if (name === SHAPE_TAG) return hintsOfDrawing(element)
  const hints: string[] = []
  if ((attribs.dir ?? (name === 'bdi' && 'auto')) === 'auto') {
    const [letter = ''] = /\p{L}/u.exec(textOf(element)) ?? []
    hints.push(`direction:${RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr'}`)
  }
  if (name === 'img' || name === 'svg') {
    for (const side of ['width', 'height']) {
      const size = attribs[side]?.trim() ?? ''
      if (SIZE.test(size)) hints.push(`${side}:${size}${/\d$/.test(size) ? 'px' : ''}`)
    }
  }
  return hints.join(';')
}
