import sharp from 'sharp'

const quadrants = Buffer.from([255, 0, 0, 0, 128, 0, 0, 0, 255, 255, 200, 0])
/** 40 x 20: red and green above, blue and yellow below. */
export const tile = () =>
  sharp(quadrants, { raw: { width: 2, height: 2, channels: 3 } }).resize(40, 20, { kernel: 'nearest', fit: 'fill' })
const dataUrl = async image => `data:image/png;base64,${(await image.png().toBuffer()).toString('base64')}`
export const TILE = await dataUrl(tile())
const TURNED = await dataUrl(tile().withMetadata({ orientation: 6 }))

const set = properties => Object.entries(properties).map(([type, value]) => ({ type, value }))
const box = (type, x, y, width, height, more) => ({ type, x, y, width, height, ...more })
const text = (text, x = 8, y = 55) => ({ type: 'fillText', text, x, y })
const stops = [{ offset: 0, color: '#e11d48' }, { offset: 1, color: '#2563eb' }]
const line = (...fonts) => [...fonts.map(value => ({ type: 'font', value })), text('Quirky office 10 Wave!')]
const svg = body =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 20">${body}</svg>`,
  )}`
const LOGO = svg('<rect width="30" height="20" fill="teal"/><circle cx="15" cy="10" r="8" fill="gold"/>')

/**
 * Drawings whose placeholder and canvas must agree. Between them they use every instruction. `css` and `lang` are the
 * page's.
 */
export const DRAWINGS = Object.entries({
  'paths': [
    ...set({
      lineWidth: 5,
      lineCap: 'round',
      lineJoin: 'miter',
      miterLimit: 2,
      lineDashOffset: 3,
      strokeStyle: 'teal',
    }),
    { type: 'setLineDash', segments: [9, 8] }, { type: 'beginPath' }, { type: 'moveTo', x: 10, y: 10 },
    { type: 'lineTo', x: 60, y: 20 },
    { type: 'arcTo', x1: 90, y1: 20, x2: 90, y2: 60, radius: 15 },
    { type: 'quadraticCurveTo', cpx: 60, cpy: 110, x: 40, y: 70 },
    { type: 'bezierCurveTo', cp1x: 0, cp1y: 90, cp2x: 40, cp2y: 30, x: 8, y: 50 }, { type: 'closePath' },
    { type: 'stroke' }, { type: 'beginPath' },
    box('rect', 110, 10, 80, 80), box('roundRect', 120, 20, 60, 60, { radii: [4, { x: 20, y: 10 }] }),
    { type: 'fill', fillRule: 'evenodd' }, { type: 'beginPath' },
    { type: 'arc', x: 230, y: 40, radius: 25, startAngle: 0, endAngle: 2, counterclockwise: true },
    { type: 'ellipse', x: 280, y: 80, radiusX: 30, radiusY: 12, rotation: 1, startAngle: 0, endAngle: 5 },
    { type: 'stroke' },
    { type: 'stroke', path: 'M110 110a40 10 0 0 0 80 0' },
  ],
  'layers': [
    ...set({ fillStyle: 'teal', globalAlpha: 0.5, font: '700 30px Inter' }), { type: 'translate', x: 10, y: 10 },
    { type: 'beginLayer' }, box('fillRect', 0, 0, 50, 50), text('Ab', 30, 60), { type: 'endLayer' },
    ...set({ globalAlpha: 1, shadowColor: '#0008', shadowOffsetX: 6, shadowOffsetY: 6 }), { type: 'beginLayer' },
    box('fillRect', 90, 0, 50, 50), ...set({ fillStyle: 'gold' }), box('fillRect', 110, 20, 50, 50),
    ...set({ globalCompositeOperation: 'destination-out' }), { type: 'beginLayer' }, { type: 'resetTransform' },
    box('fillRect', 110, 20, 20, 20), { type: 'endLayer' }, { type: 'endLayer' }, ...set({ shadowColor: '#0000' }),
    { type: 'beginLayer', filter: 'blur(3px)' }, box('fillRect', 200, -30, 50, 70),
  ],
  'a faded stop': [
    { type: 'fillStyle', gradient: { kind: 'linear', x0: 0, y0: 0, x1: 300, y1: 0, stops: [
      { offset: 0, color: 'red' }, { offset: 0.5, color: 'blue' }, { offset: 1, color: 'rgb(from blue r g b/0%)' },
    ] } },
    box('fillRect', 0, 0, 300, 99),
  ],
  'transforms': [
    box('fillRect', 0, 0, 99, 99), { type: 'reset' }, { type: 'save' }, { type: 'translate', x: 50, y: 50 },
    { type: 'rotate', angle: 0.5 }, { type: 'scale', x: 2, y: 1 },
    { type: 'clip', path: 'M-20 -20h40l-20 50z' }, box('fillRect', -15, -15, 30, 60), { type: 'restore' },
    { type: 'transform', a: 1, b: 0.2, c: 0, d: 1, e: 110, f: 0 }, box('strokeRect', 0, 10, 40, 40),
    { type: 'setTransform', a: 2, b: 0, c: 0, d: 2, e: 180, f: 10 }, box('fillRect', 0, 0, 30, 30),
    { type: 'resetTransform' }, box('clearRect', 190, 20, 20, 20),
    box('putImageData', 280, 20, 2, 2, { data: [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 0, 0, 0, 128] }),
  ],
  'paints': [
    { type: 'fillStyle', gradient: { kind: 'linear', x0: 0, y0: 0, x1: 320, y1: 130, stops } },
    box('fillRect', 0, 0, 320, 130),
    { type: 'fillStyle', gradient: { kind: 'radial', x0: 50, y0: 50, r0: 5, x1: 50, y1: 50, r1: 40, stops } },
    box('fillRect', 10, 10, 80, 80),
    { type: 'fillStyle', gradient: { kind: 'conic', startAngle: 1, x: 140, y: 50, stops } },
    box('fillRect', 100, 10, 80, 80),
    { type: 'fillStyle', pattern: { src: TILE, repetition: 'repeat-x' } }, box('fillRect', 190, 0, 120, 80),
  ],
  'blending': [
    box('fillRect', 10, 10, 90, 90),
    ...set({ fillStyle: 'orange', globalAlpha: 0.7, globalCompositeOperation: 'xor' }),
    box('fillRect', 50, 30, 90, 90),
  ],
  'images': [
    { type: 'drawImage', src: TILE, x: 4, y: 4 },
    box('drawImage', 50, 4, 60, 60, { src: TILE, fit: 'cover' }),
    box('drawImage', 120, 4, 60, 60, { src: TILE, fit: 'contain' }),
    ...set({ imageSmoothingQuality: 'high' }), box('drawImage', 190, 4, 120, 70, { src: '/photo.jpg', fit: 'cover' }),
    ...set({ imageSmoothingEnabled: false }),
    box('drawImage', 4, 70, 100, 50, { src: TILE, sx: 10, sy: 5, sWidth: 20, sHeight: 10 }),
  ],
  'an SVG without a size': [
    box('drawImage', 4, 4, 90, 60, { src: LOGO }),
    box('drawImage', 110, 4, 60, 90, { src: LOGO, fit: 'cover' }),
    box('drawImage', 190, 4, 90, 90, { src: LOGO, fit: 'contain' }),
  ],
  'a PNG with EXIF orientation': [{ type: 'drawImage', src: TURNED, x: 4, y: 4, width: 60 }],
  'a shadow': [
    ...set({ shadowColor: '#000', shadowBlur: 12, shadowOffsetX: 16, shadowOffsetY: 12, fillStyle: '#38f' }),
    box('fillRect', 40, 20, 90, 60),
  ],
  'a filter in vw': [
    ...set({ filter: 'invert(1)' }), ...set({ filter: 'blur(1vw)' }), box('drawImage', 10, 10, 160, 100, { src: TILE }),
  ],
  'a drop shadow without a colour': [
    ...set({ filter: 'drop-shadow(9px 9px)' }), box('drawImage', 10, 10, 160, 100, { src: TILE }),
  ],
  'a missing component in a gradient': [
    { type: 'fillStyle', gradient: {
      kind: 'linear',
      x0: 0,
      y0: 0,
      x1: 200,
      y1: 0,
      stops: [{ offset: 0, color: 'oklch(0.6 none none)' }, { offset: 1, color: 'yellow' }],
    } },
    box('fillRect', 0, 0, 200, 120),
  ],
  'sizes and weights': [12, 14, 16, 20, 30].flatMap((size, row) => [
    ...set({ font: `${row % 2 ? 'italic' : ''} ${300 + row * 130} ${size}px Inter` }),
    text('Wavy fjords, AVATAR 1,234.50', 8, 16 + row * 25),
  ]),
  'text properties': [
    ...set({
      font: '22px Inter',
      textAlign: 'center',
      textBaseline: 'middle',
      letterSpacing: '2px',
      wordSpacing: '0.5em',
      fontKerning: 'none',
      fontStretch: 'condensed',
      fontVariantCaps: 'small-caps',
    }),
    text('AVATAR at Sea', 160, 20),
    ...set({ font: '22px Inter', direction: 'rtl', textRendering: 'geometricPrecision' }),
    text('AVATAR at Sea!', 160, 55),
    { type: 'strokeText', text: 1234567890, x: 160, y: 95, maxWidth: 90 },
  ],
  'an unset font': [text('Ten pixels of Inter')],
  'an unknown family': line('28px Papyrus, fantasy'),
  'a static font in two weights': [
    ...line('26px Lora'), ...set({ font: 'bold 26px Lora' }), text('Quirky office', 8, 100),
  ],
  'a font from a file': line('26px "House Serif"'),
  'Cyrillic, Greek and Vietnamese': [
    ...set({ font: '28px Inter' }), text('Добрый день'), text('Καλημέρα, Tiếng Việt', 8, 100),
  ],
  'Japanese, Arabic and emoji': [
    ...set({ font: '26px Inter' }),
    text('日本語のテキスト 123', 8, 30),
    text('عام 2026 جميل', 8, 70),
    text('🎉 👩🏽‍🚀 🇯🇵 ❤️', 8, 112),
  ],
  'text boxes': [
    ...set({ font: '20px Inter' }),
    box('textBox', 4, 4, 150, 120, {
      text: 'A well-known fact: 折り返しは句読点の前では起きません。🎉 Supercalifragilistic',
      minFontSize: 12,
    }),
    box('textBox', 164, 4, 150, 120, {
      text: 'Far too many words for the two lines allowed',
      maxLines: 2,
      align: 'right',
      verticalAlign: 'bottom',
    }),
  ],
  'a text in spans': [
    ...set({ font: '22px Inter' }),
    box('paragraph', 10, 10, 300, 120, {
      spans: [
        { text: 'Plain, ' },
        { text: 'large and red', font: '700 34px Lora', color: 'red', decoration: 'underline' },
        { text: ', then spaced out until it has to wrap', letterSpacing: '2px' },
      ],
      textWrap: 'balance',
    }),
  ],
  'a font size in em': line('18px Inter', '2em Inter'),
  'a font size in vw': line('18px Inter', '8vw Inter'),
  'a font size in rem': { css: 'html { font-size: 62.5% }', instructions: line('18px Inter', '1.5rem Inter') },
  'a page from right to left': { css: 'body { direction: rtl }', instructions: line('28px Inter') },
  'a page with text styles': {
    css: 'body { letter-spacing: 2px; word-spacing: 9px; font: italic 700 30px serif; '
      + 'font-variant-numeric: tabular-nums; font-feature-settings: "kern" 0; text-transform: uppercase }',
    instructions: line('28px Inter'),
  },
  'a page with a colour': { css: 'body { color: red }', instructions: [
    ...set({ fillStyle: '#fc0' }), ...set({ fillStyle: 'currentColor' }), box('fillRect', 50, 30, 90, 55),
  ] },
  'a page that styles its images': {
    css: 'main img { margin: 9px; border-radius: 30px; height: auto; max-width: 50% }',
    instructions: [box('fillRect', 0, 0, 300, 100)],
  },
  'a page in Turkish': { lang: 'tr', instructions: [...set({ font: 'small-caps 28px Inter' }), text('mini idiom')] },
}).map(([name, drawing]) => ({
  name,
  width: 320,
  height: 130,
  ...Array.isArray(drawing) ? { instructions: drawing } : drawing,
}))
