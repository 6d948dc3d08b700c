import { createCanvas } from '@napi-rs/canvas'
import fc from 'fast-check'
import { findRegions } from '../../src/runtime/core/hit/regions'
import { compile } from '../../src/runtime/core/list/compile'
import { resolveColor, resolveFilter } from '../../src/runtime/core/surface/css'
import { createPlayback } from '../../src/runtime/core/surface/playback'
import { hardLinesOf } from '../../src/runtime/core/text/breaks'
import { levelsOf } from '../../src/runtime/core/text/direction'
import { traitsOf } from '../../src/runtime/core/text/faces'
import { createFontChooser } from '../../src/runtime/core/text/fonts'
import { readDataUrl } from '../../src/runtime/server/decode/data-url'
import { inspectImage } from '../../src/runtime/server/decode/inspect'
import { sizeOfImage } from '../../src/runtime/server/decode/size'
import { matchesMedia } from '../../src/runtime/server/html/css/conditions'
import { Rules } from '../../src/runtime/server/html/css/rules'
import { readSheet } from '../../src/runtime/server/html/css/sheet'
import { parseValues } from '../../src/runtime/server/html/css/values'
import { parsePage } from '../../src/runtime/server/html/document'
import { canRead } from '../../src/runtime/server/html/style/compute'
import { supportOn } from '../../src/runtime/server/html/style/supports'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { createMeter } from '../../src/runtime/server/order/meter'
import { withDefaults } from '../../src/runtime/server/order/props'
import { Refusal } from '../../src/runtime/server/order/refusal'
import { readToken } from '../../src/runtime/server/order/token'
import { readPlainOrder } from '../../src/runtime/server/request/plain'
import { readProps } from '../../src/runtime/server/request/props'
import { parseSource } from '../../src/runtime/server/request/source'
import { compileShape } from '../../src/runtime/core/shapes/compile'
import { rect } from '../../src/runtime/core/shapes/rect'
import { parseColor } from '../../src/runtime/server/color/color'
import { parseFilter } from '../../src/runtime/server/wasm/css/filter'
import { withoutOmissions } from '../../src/runtime/server/wasm/svg/omissions'
import { takePathData } from '../../src/runtime/server/wasm/svg/path-data'
import { withPlainStyles } from '../../src/runtime/server/wasm/svg/styles'

const playback = createPlayback({ width: 9, height: 9, ctx: createCanvas(1, 1).getContext('2d') })
const CATALOG = [{ names: ['inter'], subsets: [{ name: 'a', coverage: 'w 2n', faces: [] }] }]
const KINDS = { title: '', count: 0, tags: [], values: [0], data: {}, day: new Date(0), flag: false }
const NUMBERS = ['1', '0', '.', '-', '+', 'e', ' ', ',']
const CSS = [...NUMBERS, '(', ')', 'px', '%', 'var(--', 'a', 'rgb(', 'blur(', 'drop-shadow(', 'calc(', '#', '/']
const MARKUP = [
  '<', '>', '/>', '"', '\'', '=', ' ', '&', ';', ':', '#', '1', 'a', '<svg ', '<svg>', '<rect ', '<path d="', '<style>',
  ' style="', ' width="', ' viewBox="', 'width:', '<!ENTITY a ', '<pattern ', '</pattern>', '<clipPath>', '</clipPath>',
  '<use ', '<feDropShadow ', '<foreignObject ', 'marker', 'filter:', 'url(#', 'mix-blend-mode:', 'oklch(',
  ' patternContentUnits="objectBoundingBox"', '<svg width="9" height="9">',
]
const BYTES = [
  '\xFF\xD8', '\xFF', '\xE0', '\xE1', '\xDA', '\0', '\0\0\0\x08', '\0\0\0\0', '\x01', 'Exif\0\0', 'GIF89a',
  'RIFF', 'WEBP', 'ftyp', 'avif', 'meta', 'icns',
  '\x89PNG\r\n\x1A\n', 'IHDR', 'II*\0', '\0\0\x01\0', 'BM', 'P1\n', '\n', '#', 'JXL ',
]

const HTML = [
  '<', '>', '</', '/>', '"', '=', ' ', '&', '&amp', '&#', ';', 'a', '<p>', '</p>', '<b ', '</b>', '<br>', '<li>',
  '<!--', '-->', '<![CDATA[', '<style>', '</style>', '<svg>', '<script>', '<textarea>',
]
const SELECTORS = [
  'p', '.a', '#', '*', ' ', '>', '~', '+', ',', '|', '&', '(', ')', '[', ']', '=', '"', '\\', ':', '::', ':is(',
  ':not(', ':has(', ':nth-child(', '2n', ' of ', ':blank', '/*',
]
const AT_RULES = ['@media ', '@supports ', '@layer ', '@import ', 'not ', ' and ', 'a', 'width', ...'.,:;<{}()']
const VIEWPORT = { width: 9, height: 9, isDark: false }
const PROPERTIES = ['width', 'color', 'background', 'font', 'transform', 'filter', 'box-shadow', 'grid-template-rows']
const pageOf = html => parsePage(html, { html: {}, body: {} }, DEFAULT_LIMITS)
const PARAGRAPH = pageOf('<p class="a"><p class="a">').root.lastChild.lastChild.lastChild

const applySheet = css => new Rules([readSheet(css)], VIEWPORT, supportOn(VIEWPORT))
  .matching(PARAGRAPH, createMeter(DEFAULT_LIMITS).step)

/** What an image's inspection throws is a warning. */
function inspect(bytes) {
  sizeOfImage(bytes)
  try {
    inspectImage(bytes, DEFAULT_LIMITS)
  }
  catch (error) {
    if (error.constructor !== Error) throw error
  }
}

/** Each of the module's parsers that a request can reach, with the tokens of its language. */
export const PARSERS = {
  'a token': [['1', '2', '3', '.', 'z', 'h', 'e', 'w', 'p', '-', 'A'], text => readToken(text, ['secret'])],
  'a source': [['{', '}', '[', ']', '"a":', '"drawing":"a",', '"dates":', '"props":', '1', ','], parseSource],
  'a list\'s query': [
    [...NUMBERS, '&', 'width=', 'scale=', 'instructions=', '[', '%', '%EF%BB%BF'],
    text => readPlainOrder(new URLSearchParams(text), '', 'png', {}),
  ],
  'props in a query': [
    [...NUMBERS, '&', ...Object.keys(KINDS).map(name => `${name}=`), '[', '{', 'T', ':'],
    text => withDefaults(readProps(new URLSearchParams(text), KINDS), { props: {}, kinds: KINDS }),
  ],
  'a font': [
    [...NUMBERS, 'px', 'bold ', 'oblique ', 'deg', 'x-', 'x', 'small', '/', '"', 'a', 'condensed', '\n'],
    (value) => {
      const [step] = compile([{ type: 'font', value }])
      if (step) traitsOf(createFontChooser(CATALOG)(value, 'a').style)
    },
  ],
  'a colour or a filter': [CSS, text => resolveColor(text, { a: 'var(--a)' }) + resolveFilter(text, playback)],
  'a colour or a filter, at the edge': [CSS, text => [parseColor(text), parseFilter(text)]],
  'a CSS gradient': [
    [...CSS, 'transparent', 'red 1px,', 'at ', 'to ', '0%'],
    text => ['linear', 'radial', 'conic'].map(kind => compileShape(rect, {
      width: 99, height: 9, fill: `repeating-${kind}-gradient(${text})`,
    })),
  ],
  'path data': [
    [...NUMBERS, ...'MmLhvCsQtAz', '9 9', '1e9'],
    path => findRegions(compile([{ type: 'stroke', path, id: 1 }]), playback),
  ],
  'text': [
    [...'a \n-1$()語كก🇩👩', '\u0301', '\u200D', '\u2067', '\u2069', '\u202B', '\xAD'],
    (text) => {
      for (const line of hardLinesOf(text)) Array.from(line.wordEnds)
      createFontChooser(CATALOG)('9px Inter', text)
      levelsOf(text, true)
    },
  ],
  'a card\'s HTML': [HTML, pageOf],
  'a CSS value': [
    [...CSS, 'min(', 'color-mix(', 'linear-gradient(', 'repeat(', 'url(', '"', '[', 'red ', '1px ', ' * ', '1fr '],
    text => PROPERTIES.map(name => canRead(name, parseValues(text), VIEWPORT)),
  ],
  'a selector': [SELECTORS, text => applySheet(`${text} { color: red }`)],
  'a stylesheet': [AT_RULES, text => [applySheet(`${text} { p { color: red } }`), matchesMedia(text, VIEWPORT)]],
  'a data URL': [['data:', ',', ';', ' ', 'base64', '%', '%41', '#', 'A'], readDataUrl],
  'a bitmap\'s header': [BYTES, text => inspect(Buffer.from(text, 'latin1'))],
  'an SVG': [MARKUP, text => inspect(Buffer.from(`<svg ${text}`))],
  'an SVG, at the edge': [MARKUP, text => takePathData(withoutOmissions(withPlainStyles(text)))],
}

/** A few tokens, a few more that are repeated, and an end: the shape of what makes a parser slow. */
export function pumped(tokens) {
  const some = (minLength, maxLength) =>
    fc.array(fc.constantFrom(...tokens), { minLength, maxLength }).map(parts => parts.join(''))
  return fc.record({ start: some(0, 4), repeated: some(1, 3), end: some(0, 2) })
}

export const atLength = ({ start, repeated, end }, length) => start + repeated.repeat(length / repeated.length) + end

/** A refusal is an answer. Anything else that is thrown is a crash. */
export function run(parse, text) {
  try {
    parse(text)
  }
  catch (error) {
    if (!(error instanceof Refusal)) throw error
  }
}
