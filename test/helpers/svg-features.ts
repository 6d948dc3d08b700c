import { TILE } from './drawings'
import { svg } from './svgs'

const ring = '<circle cx="50" cy="50" r="30" fill="teal" stroke="gold" stroke-width="9" fill-opacity=".8"/>'
const box = attributes => `<rect x="10" y="20" width="80" height="60" ${attributes}/>`
const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".5"/>'
const TILED = '<rect width="5" height="5" fill="red"/><circle cx="7" cy="7" r="3"/>'
const INNER = 'data:image/svg+xml,&lt;svg xmlns=&quot;http://www.w3.org/2000/svg&quot; viewBox=&quot;0 0 4 4&quot; '
  + 'width=&quot;4&quot; height=&quot;4&quot;&gt;&lt;circle cx=&quot;2&quot; cy=&quot;2&quot; r=&quot;2&quot;/&gt;'
  + '&lt;/svg&gt;'

const painted = (paint, more = '') => svg(paint + box(`fill="url(#p)" ${more}`))
const cut = (kind, stencil) => svg(`${stencil}<g ${kind}="url(#s)">${box('fill="red"')}${ring}</g>`)
const filtered = (primitives, attributes = '', use = '') =>
  svg(`<filter id="f" x="-.3" y="-.3" width="1.6" height="1.6" ${attributes}>${primitives}</filter>`
    + `<g filter="url(#f)" ${use}>${ring}<rect x="40" y="30" width="30" height="20" fill="#c36"/></g>`)
const withFlood = primitive => filtered(`<feFlood flood-color="#48f" flood-opacity=".7" width="55"/>${primitive}`)

/** Each part of SVG that the Wasm engine draws by code of its own. */
export const SVG_FEATURES = {
  'arcs and a fault in path data': svg('<path d="M10 50a30 20 25 1 1 60 20&#10;A9 9 0 0 0 40 80z L9 oops"/>'),
  'even-odd and crisp edges': svg('<path d="M9 9h80v80H9zM30 30l40 5-9 40z" fill-rule="evenodd" '
    + 'shape-rendering="crispEdges"/>'),
  'caps, joins and dashes': svg('<g fill="none" stroke="#000" stroke-width="7"><path d="M9 40l20-30 9 30" '
    + 'stroke-linecap="square" stroke-linejoin="bevel"/><path d="M60 40l9-25 9 25" stroke-miterlimit="9"/><path '
    + 'd="M20 60z" stroke-linecap="round"/><rect x="40" y="55" width="50" height="30" stroke-dasharray="9 5 2"/></g>'),
  'opacity and visibility': svg(`<g opacity=".5">${box('fill="red"')}${ring}</g>${box('visibility="hidden"')}`),
  'a blend mode': svg(`${box('fill="tomato"')}<g style="mix-blend-mode:difference">${ring}</g>`),
  'markers': svg('<marker id="m" refX="2" refY="2" markerWidth="4" markerHeight="4" orient="auto"><path '
    + 'd="M0 0l4 2-4 2z"/></marker><path d="M20 20L70 60" stroke="red" stroke-width="6" marker-end="url(#m)"/>'),
  'a nested viewport': svg(`<svg x="9" width="50" height="70" viewBox="20 20 60 60" `
    + `preserveAspectRatio="xMinYMax slice">${ring}</svg>`),
  'a reflected gradient': painted(`<linearGradient id="p" x2=".2" y2=".1" spreadMethod="reflect">${STOPS}`
    + '</linearGradient>'),
  'a radial gradient with a focus': painted(`<radialGradient id="p" fx=".3" gradientTransform="skewX(9)">${STOPS}`
    + '</radialGradient>', 'stroke="url(#p)" stroke-width="9"'),
  'a gradient of no length': painted(`<linearGradient id="p" x2="0">${STOPS}</linearGradient>`),
  'a turned pattern': painted('<pattern id="p" width="10" height="10" patternUnits="userSpaceOnUse" '
    + `patternTransform="rotate(30)">${TILED}</pattern>`),
  'a pattern with a viewBox': painted(`<pattern id="p" width=".25" height=".5" viewBox="1 0 9 9">${TILED}</pattern>`),
  'a clip of two shapes': cut('clip-path', '<clipPath id="s"><circle cx="30" cy="30" r="25"/>'
  + '<rect x="50" y="50" width="40" height="40"/></clipPath>'),
  'a clip of a clip': cut('clip-path', '<clipPath id="t"><rect width="60" height="90"/></clipPath><clipPath id="s" '
  + 'clip-path="url(#t)" clipPathUnits="objectBoundingBox"><rect x=".25" width=".5" height="1"/></clipPath>'),
  'a clip that uses a turned shape': cut('clip-path', `<defs>${box('id="r" transform="rotate(20)"')}</defs>`
  + '<clipPath id="s"><use xlink:href="#r" x="9" transform="scale(.8)"/></clipPath>'),
  'an empty clip': svg(`<clipPath id="s"/>${box('clip-path="url(#s)"')}${ring}`),
  'a mask of a gradient': cut('mask', '<linearGradient id="g"><stop stop-color="#fff"/><stop offset="1" '
  + 'stop-color="green"/></linearGradient><mask id="s" x=".1" width=".7" maskContentUnits="objectBoundingBox">'
  + '<rect width="1" height="1" fill="url(#g)"/></mask>'),
  'a mask of a mask': cut('mask', `<mask id="t">${ring}</mask>`
  + `<mask id="s" mask="url(#t)">${box('fill="#fff"')}</mask>`),
  'fitted images': svg(`<image href="${TILE}"/><image href="${TILE}" y="30" width="40" height="40"/>`
    + `<image href="${TILE}" x="50" width="40" height="40" preserveAspectRatio="xMaxYMid slice"/>`),
  'an SVG within': svg(`<image href="${INNER}" x="10" y="10" width="80" height="70"/>`),
  'a blur in linear light': filtered('<feGaussianBlur stdDeviation="6 2"/>'),
  'a turned blur': filtered('<feGaussianBlur stdDeviation="6 1"/>', '', 'transform="rotate(30 50 50)"'),
  'a mirrored offset': filtered('<feOffset dx="10"/>', '', 'transform="matrix(-1 0 0 1 100 0)"'),
  'primitives in units of a box': filtered('<feOffset dx=".1" x=".2" width=".5"/>',
    'primitiveUnits="objectBoundingBox"'),
  'an inner shadow': filtered('<feOffset in="SourceAlpha" dy="6"/><feGaussianBlur stdDeviation="3"/><feComposite '
    + 'in2="SourceAlpha" operator="arithmetic" k2="-1" k3="1"/><feBlend in2="SourceGraphic"/>'),
  'colour matrices': filtered('<feColorMatrix type="hueRotate" values="80"/>'
    + '<feColorMatrix type="saturate" values=".5"/>'),
  'luminance as alpha': filtered('<feColorMatrix type="luminanceToAlpha"/>'),
  'a blend of primitives': withFlood('<feBlend in2="SourceGraphic" mode="multiply"/>'),
  'a composite': withFlood('<feComposite in2="SourceGraphic" operator="xor"/>'),
  'a merge': withFlood('<feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>'),
  'a dilation': filtered('<feMorphology operator="dilate" radius="5 2"/>'),
  'an erosion': filtered('<feMorphology radius="3"/>'),
  'an erosion from the region\'s edge': filtered('<feFlood/><feMorphology radius="7 13"/>'),
  'noise': filtered('<feTurbulence type="fractalNoise" baseFrequency=".05" numOctaves="3" seed="4"/>'),
  'a displacement': withFlood('<feDisplacementMap in="SourceGraphic" scale="20" xChannelSelector="R"/>'),
  'tiles': filtered('<feOffset x="30" y="20" width="20" height="20"/><feTile/>'),
  'a filter\'s image': filtered(`<feImage href="${TILE}" x="10" y="10" width="80" height="40"/>`),
  'a filter\'s element': svg(`<defs>${box('id="r"')}</defs><filter id="f"><feImage href="#r" x="30" y="20"/></filter>`
    + `<g filter="url(#f)">${ring}</g>`),
  'transfer functions': filtered('<feComponentTransfer><feFuncR type="table" tableValues="1 0"/>'
    + '<feFuncA type="linear" slope=".6"/></feComponentTransfer>'),
  'a convolution': filtered('<feConvolveMatrix kernelMatrix="1 1 1 1 0 0 0 0 0"/>'),
  'lighting': filtered('<feGaussianBlur stdDeviation="3" result="b"/><feFlood/><feDiffuseLighting in="b">'
    + '<fePointLight x="20" y="30" z="30"/></feDiffuseLighting>'),
  'a highlight': filtered('<feSpecularLighting specularExponent="4" lighting-color="red">'
    + '<feDistantLight azimuth="40" elevation="50"/></feSpecularLighting>'),
  'filter functions': svg(`<g style="filter:blur(1px) sepia(1) drop-shadow(5px 5px 0 blue)">${ring}</g>`),
}
