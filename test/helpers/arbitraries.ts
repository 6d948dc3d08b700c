import fc from 'fast-check'
import { TABLE } from '../../src/runtime/core/table/table'
import { TILE } from './drawings'

const between = (min, max) => fc.noBias(fc.integer({ min: min * 4, max: max * 4 })).map(value => value / 4)
const x = between(0, 160)
const y = between(0, 120)
const length = between(2, 70)
const angle = between(-7, 7)
const color = fc.constantFrom(
  'red', '#0a7', 'rgb(20 40 200 / 60%)', 'hsl(40 90% 50%)', 'oklch(0.6 0.2 300)', 'not a colour',
)
const call = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true })
const property = (type, ...values) => call(type, { value: fc.constantFrom(...values) })
const box = { x, y, width: length, height: length }
const sweep = { startAngle: angle, endAngle: angle, anticlockwise: fc.boolean() }
const stops = fc.constantFrom(['red', 'blue'], ['#fff', '#0000'], ['#123', '#345'])
  .map(colors => colors.map((color, offset) => ({ offset, color })))

export const svgPath = fc.tuple(x, y, fc.array(fc.oneof(
  fc.tuple(fc.constantFrom('L', 'T'), x, y),
  fc.tuple(fc.constantFrom('l', 't', 'm'), angle, length),
  fc.tuple(fc.constantFrom('H', 'V', 'h', 'v'), length),
  fc.tuple(fc.constantFrom('Q', 'S', 'q', 's'), x, y, length, length),
  fc.tuple(fc.constantFrom('C', 'c'), x, y, x, y, length, length),
  fc.tuple(fc.constantFrom('A', 'a'), length, length, between(0, 180), fc.nat(1), fc.nat(1), length, length),
), { minLength: 2, maxLength: 4 }), fc.constantFrom('', 'z')).map(parts => `M${parts.flat(2).join(' ')}`)

export const segment = fc.oneof(
  call('lineTo', { x, y }),
  call('rect', box),
  call('roundRect', { ...box, radii: fc.array(between(0, 20), { minLength: 1, maxLength: 4 }) }),
  call('arc', { x, y, radius: length, ...sweep }),
  call('ellipse', { x, y, radiusX: length, radiusY: length, rotation: angle, ...sweep }),
  call('arcTo', { x1: x, y1: y, x2: x, y2: y, radius: between(0, 20) }),
  call('quadraticCurveTo', { cpx: x, cpy: y, x, y }),
  call('bezierCurveTo', { cp1x: x, cp1y: y, cp2x: x, cp2y: y, x, y }),
)

export const transform = fc.oneof(
  call('translate', { x: between(-20, 20), y: between(-20, 20) }),
  call('rotate', { angle: between(-0.5, 0.5) }),
  call('scale', { x: between(0.5, 1.5), y: between(0.5, 1.5) }),
  call('resetTransform'),
)

const state = fc.oneof(
  transform, call('save'), call('restore'), call('fillStyle', { color }), call('strokeStyle', { color }),
  call('fillStyle', { gradient: fc.record({ kind: fc.constant('linear'), x0: x, y0: y, x1: x, y1: y, stops }) }),
  call('strokeStyle', {
    gradient: fc.record({ kind: fc.constant('radial'), x0: x, y0: y, r0: length, x1: x, y1: y, r1: length, stops }),
  }),
  call('fillStyle', { pattern: fc.constant({ src: TILE }) }),
  call('lineWidth', { width: between(0, 12) }),
  call('setLineDash', { segments: fc.array(between(1, 12), { maxLength: 3 }) }),
  call('lineDashOffset', { value: angle }),
  property('lineCap', 'round', 'square'),
  property('lineJoin', 'round', 'bevel'),
  property('globalAlpha', 0.5, 0.9, 2, null),
  property('globalCompositeOperation', 'multiply', 'xor', 'destination-over', 'source-over'),
  property(
    'filter', 'blur(2px)', 'grayscale(1) opacity(.7)', 'drop-shadow(3px 4px 2px red)', 'hue-rotate(90deg)', 'none',
  ),
  property('shadowColor', '#0008'), property('shadowBlur', 4), property('shadowOffsetX', 5, -3),
  property('font', '18px Inter', 'bold 24px Lora', 'italic 2em sans-serif', 'no font'),
  property('textAlign', 'center', 'end'),
  property('textBaseline', 'top', 'middle'),
)

const painting = fc.oneof(
  fc.tuple(
    call('beginPath'),
    call('moveTo', { x, y }),
    fc.array(segment, { minLength: 1, maxLength: 3 }),
    fc.oneof(call('fill'), call('stroke')),
  ),
  call('fill', { path: svgPath, fillRule: fc.constantFrom('nonzero', 'evenodd') }), call('stroke', { path: svgPath }),
  call('fillRect', box),
  call('strokeRect', box),
  call('drawImage', { ...box, src: fc.constant(TILE), fit: fc.constantFrom('fill', 'cover', 'contain') }),
  call('fillText', { x, y, text: fc.constantFrom('Wave 12', 'Привет', 'fi ½') }),
  call('textBox', { x, y, width: length, text: fc.constant('Some well-chosen words') }),
)

const listOf = (state, painting) => fc.array(fc.tuple(fc.array(state, { maxLength: 4, size: 'max' }), painting), {
  minLength: 1,
  maxLength: 6,
  size: 'max',
}).map(parts => parts.flat(3))

export const drawingList = listOf(state, painting)

const rarerState = fc.oneof(
  call('clip', { path: svgPath, fillRule: fc.constantFrom('nonzero', 'evenodd') }),
  call('fillStyle', { gradient: fc.record({
    kind: fc.constant('conic'),
    startAngle: angle,
    x,
    y,
    stops: fc.tuple(fc.constantFrom('oklch(0.6 0.2 30)', 'gold'), fc.constantFrom('lab(40 20 -60 / 0.4)', 'teal'))
      .map(colors => colors.map((color, offset) => ({ offset, color }))),
  }) }),
  call('strokeStyle', {
    pattern: fc.record({ src: fc.constant(TILE), repetition: fc.constantFrom('repeat', 'repeat-y', 'no-repeat') }),
  }),
  property('globalCompositeOperation', ...TABLE.globalCompositeOperation.fields.value.keywords),
  property(
    'filter', 'sepia(60%) contrast(2)', 'invert(.8) saturate(3)', 'brightness(0.5) blur(1px)', 'hue-rotate(0.3turn)',
    'drop-shadow(rgb(0 0 200) -3px 2px)', 'blur(2)', 'blur(1px), invert()',
  ),
  fc.tuple(property('shadowColor', 'blue'), property('shadowBlur', 0, 7), property('shadowOffsetY', 4)),
  property('imageSmoothingEnabled', false), property('imageSmoothingQuality', 'medium', 'high'),
  property('miterLimit', 1.5),
  property('font', 'italic 20px Lora', 'bold 20px "House Serif"', 'small-caps 300 21.5px Inter'),
  property('fontVariantCaps', 'all-small-caps', 'petite-caps', 'unicase'), property('fontKerning', 'none'),
  property('letterSpacing', '3px', '-0.05em', 'wide'), property('wordSpacing', '6px'), property('direction', 'rtl'),
  property('textBaseline', 'hanging', 'ideographic', 'bottom'),
)

const words = fc.constantFrom('AVATAR office ', ' Hi there!', 'عام 2026 جميل', '日本語 ok')
const rarerPainting = fc.oneof(
  call('clearRect', box),
  call('strokeRect', { x, y, width: fc.constantFrom(0, -20), height: length }),
  call('drawImage', { ...box, src: fc.constant('/photo.jpg') }),
  call('drawImage', { ...box, src: fc.constant(TILE), sx: angle, sy: angle, sWidth: length, sHeight: length }),
  call('fillText', { x, y, text: words }),
  call('strokeText', { x, y, text: words, maxWidth: length }),
  call('stroke', { path: fc.tuple(svgPath, fc.constantFrom(' 7', 'x L9 9', 'L')).map(parts => parts.join('')) }),
)

/** Lists with more of the standard, for comparing one engine with the other. */
export const variedList = listOf(fc.oneof(state, rarerState), fc.oneof(painting, rarerPainting))
