import { TILE } from './drawings'

export const svg = (body, attributes = 'width="100" height="100"', prolog = '') =>
  `${prolog}<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>`
  + `${body}</svg>`
export const asUrl = svg => `data:image/svg+xml,${encodeURIComponent(svg)}`
const line = attributes => `<path d="M0 50H100" stroke="blue" ${attributes}/>`
const box = attributes => `<rect x="20" y="20" width="60" height="60" ${attributes}/>`
const STOPS = '<stop offset="0" style="stop-color:#f00;stop-opacity:1"/><stop offset="1" style="stop-color:#00f"/>'
const DOT = 'data:image/png;base64,'
  + 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4z8DwHwAFAAH/VscvDQAAAABJRU5ErkJggg=='

/** What Figma, Illustrator and Inkscape write. */
export const SVGS = {
  'a unitless width in a style': svg(line('style="stroke-width:8"')),
  'a unitless width in a rule': svg(`<style>.st0{fill:none;stroke-width:8;}</style>${line('class="st0"')}`),
  'rules in CDATA': svg(`<style><![CDATA[ .a, .b { stroke-width : 7.5 } ]]></style>${line('class="b"')}`),
  'an inherited width': svg(`<g style='stroke-width:1e1 !important'>${line('')}</g>`),
  'unitless dashes': svg(line('style="stroke-width:8px;stroke-dasharray:12, 4;stroke-dashoffset:6"')),
  'dashes in a rule': svg(`<style>.a{stroke-width:8px;stroke-dasharray:0 0 12 4}</style>${line('class="a"')}`),
  'unitless geometry': svg('<circle style="cx:50;cy:50;r:30"/>'),
  'geometry in px': svg('<circle style="cx:50px;cy:50px;r:30px"/>'),
  'millimetres': svg(line('style="stroke-width:8;stroke-miterlimit:4;stroke-dasharray:none"'),
    'width="26.458mm" height="26.458mm" viewBox="0 0 100 100"'),
  'a viewBox alone': svg(box('fill="red"'), 'viewBox="0 0 100 100" style="enable-background:new 0 0 100 100;"'),
  'entities': svg(box('style="&st0;"'), 'width="100px" height="100px" xmlns:x="&ns;"',
    '<?xml version="1.0"?><!-- Generator --><!DOCTYPE svg [<!ENTITY ns "http://ns.adobe.com/x/">'
    + '<!ENTITY st0 "fill:red;stroke:#000;stroke-width:8">]>'),
  'a switch': svg(`<switch><foreignObject requiredExtensions="http://ns.adobe.com/x/" width="1" height="1"/>`
    + `<g>${box('fill="red"')}</g></switch>`),
  'a linked gradient': svg(`<linearGradient id="a">${STOPS}</linearGradient>`
    + `<linearGradient id="b" xlink:href="#a" x2="100" gradientUnits="userSpaceOnUse"/>${box('style="fill:url(#b)"')}`),
  'a clip by use': svg(`<defs>${box('id="r"')}</defs><clipPath id="c"><use xlink:href="#r" style="overflow:visible"/>`
    + '</clipPath><style>.a{clip-path:url(#c)}</style><circle class="a" cx="30" cy="30" r="40"/>'),
  'an alpha mask': svg(`<mask id="m" style="mask-type:alpha" maskUnits="userSpaceOnUse">${box('fill="#000"')}</mask>`
    + '<g mask="url(#m)"><circle cx="30" cy="30" r="40" fill="red"/></g>'),
  'an image in a pattern': svg(`${box('fill="url(#p)"')}<defs><pattern id="p" width="1" height="1" `
    + 'patternContentUnits="objectBoundingBox"><use xlink:href="#i"/></pattern>'
    + `<image id="i" width="1" height="1" xlink:href="${DOT}"/></defs>`),
  'image fills': svg('<rect x="10" y="6" width="80" height="40" rx="9" fill="url(#p)"/>'
    + '<circle cx="50" cy="74" r="20" fill="url(#p)"/><defs><pattern id="p" width="1" height="1" '
    + 'patternContentUnits="objectBoundingBox"><use xlink:href="#i" transform="scale(0.025 0.05)"/></pattern>'
    + `<image id="i" width="40" height="20" xlink:href="${TILE}"/></defs>`),
  'a shadow of primitives': svg(`<g filter="url(#f)">${box('fill="red"')}</g><filter id="f" x="0" y="0" width="100" `
    + 'height="100" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">'
    + '<feFlood flood-opacity="0" result="b"/><feColorMatrix in="SourceAlpha" '
    + 'values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0"/><feOffset dy="8"/><feGaussianBlur stdDeviation="2"/>'
    + '<feBlend in2="b" result="s"/><feBlend in="SourceGraphic" in2="s"/></filter>'),
  'a hidden layer': svg(`<g style="display:none">${box('')}</g><g style="display:inline">${line('')}</g>`),
  'a paint order': svg(box('style="fill:red;stroke:#000;stroke-width:16px;paint-order:stroke fill markers"')),
  'a transform in a style': svg(box('style="transform:translate(10px,10px)"')),
  'a wide-gamut colour': svg(box('style="fill:#f00;fill:color(display-p3 0.9176 0.2 0.1373)"')),
  'a symbol': svg(`<symbol id="s" viewBox="0 0 10 10"><circle cx="5" cy="5" r="5"/></symbol>`
    + '<use xlink:href="#s" width="80" height="80"/>'),
  'a tiny scale': svg('<path id="a" d="M0 0h9e5v5e5z" transform="scale(.00005)"/><use xlink:href="#a" y="50"/>'),
  'a size between pixels': svg(box('fill="red"'), 'width="16.4" height="15.6" viewBox="0 0 100 90"'),
  'a size between pixels, and no viewBox': svg('<circle cx="9" cy="9" r="5"/>', 'width="16.4" height="15.6"'),
  'a viewBox of an odd shape': svg(box('fill="red"'), 'viewBox="0 0 100 87"'),
  'a drop shadow': svg('<filter id="f"><feDropShadow dx="5" dy="5" stdDeviation="0"/></filter>'
    + box('fill="red" filter="url(#f)"')),
}

/** By the name that the warning gives it. */
export const UNSUPPORTED = {
  'non-scaling strokes': svg(line('vector-effect="non-scaling-stroke"')),
  'blend modes': svg(box('style="mix-blend-mode:multiply"')),
  'patterns in units of a box': svg(`<pattern id="p" width=".2" height=".2">${line('')}</pattern>`
    + box('fill="url(#p)"')),
  'markers': svg(line('style="marker-end:url(#m)"')),
  'filter functions': svg(box('style="filter: blur(2px)"')),
  'feImage, feTile or feConvolveMatrix': svg(`<filter id="f"><feTile/></filter>${box('filter="url(#f)"')}`),
  'text': svg('<text y="60">Text</text>'),
  'foreignObject': svg('<foreignObject width="100" height="100"/>'),
}

export const repeated = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('')

/** Each of 40 definitions names the one before it twice. */
const nesting = (element, attribute, attributes = '') => svg(repeated(40, index =>
  `<${element} id="a${index + 1}" ${attributes}>${box(`${attribute}="url(#a${index})"`).repeat(2)}</${element}>`)
+ box(`${attribute}="url(#a40)"`))

/** Small files whose reading takes exponential time, and little memory. */
export const SLOW_TO_READ = {
  'masks within masks': nesting('mask', 'mask'),
  'patterns within patterns': nesting('pattern', 'fill', 'width="1" height="1"'),
  'a selector that backtracks': svg(`<style>x ${'g '.repeat(20)}{fill:red}</style>`
    + '<g>'.repeat(60) + '</g>'.repeat(60)),
}
