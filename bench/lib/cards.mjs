// The same pictures for both renderers. `n` makes each one different.
export const SIZE = { width: 1200, height: 630 }
export const KINDS = ['flat', 'gradient', 'radial', 'conic', 'photo', 'chart']

const whole = { x: 0, y: 0, ...SIZE }
const lines = n => ['Server-rendered canvas for', `every Nuxt app, part ${n}`, 'example.com · 5 min read']
const marks = (n, count) => Array.from({ length: count }, (_, index) => ({
  x: (index * 7919 + n * 31) % 1190,
  y: (index * 104_729 + n * 17) % 619,
  color: ['#4f46e5', '#db2777', '#16a34a', '#f59e0b'][index % 4],
}))

const stopsOf = (...colors) => colors.map((color, index) => ({ offset: index / (colors.length - 1), color }))
/** As a canvas has each, and as CSS does. */
const GRADIENTS = {
  gradient: [
    { kind: 'linear', x0: 0, y0: 0, x1: 1200, y1: 630, stops: stopsOf('#4f46e5', '#db2777') },
    'linear-gradient(117.7deg, #4f46e5, #db2777)',
  ],
  radial: [
    { kind: 'radial', x0: 900, y0: 150, r0: 0, x1: 900, y1: 150, r1: 1000, stops: stopsOf('#4f46e5', '#db2777') },
    'radial-gradient(circle 1000px at 900px 150px, #4f46e5, #db2777)',
  ],
  conic: [
    { kind: 'conic', x: 900, y: 315, startAngle: 0, stops: stopsOf('#4f46e5', '#db2777', '#4f46e5') },
    'conic-gradient(from 90deg at 900px 315px, #4f46e5, #db2777, #4f46e5)',
  ],
}

export function listFor(kind, n, count = 5000) {
  if (kind === 'chart') {
    return [
      { type: 'fillStyle', color: '#fff' }, { type: 'fillRect', ...whole },
      ...marks(n, count).flatMap(({ x, y, color }) =>
        [{ type: 'fillStyle', color }, { type: 'fillRect', x, y, width: 6, height: 6 }]),
    ]
  }
  const [first, second, third] = lines(n)
  return [
    { type: 'fillStyle', ...kind in GRADIENTS ? { gradient: GRADIENTS[kind][0] } : { color: '#0f172a' } },
    { type: 'fillRect', ...whole },
    ...kind === 'photo' ? [{ type: 'drawImage', src: '/ridge.jpg', ...whole, fit: 'cover' }] : [],
    { type: 'fillStyle', color: '#22c55e' },
    { type: 'roundRect', x: 80, y: 80, width: 200, height: 56, radii: 28 },
    { type: 'fill' },
    { type: 'fillStyle', color: '#fff' }, { type: 'font', value: '700 64px Inter' },
    { type: 'fillText', text: first, x: 80, y: 280 }, { type: 'fillText', text: second, x: 80, y: 360 },
    { type: 'fillStyle', color: '#94a3b8' },
    { type: 'font', value: '32px Inter' },
    { type: 'fillText', text: third, x: 80, y: 540 },
  ]
}

export function nodeFor(kind, n) {
  const at = (left, top, style) => ({ position: 'absolute', left, top, ...style })
  const root = (style, children) => ({
    type: 'container',
    style: { ...SIZE, position: 'relative', fontFamily: 'Inter', ...style },
    children,
  })
  if (kind === 'chart') return root({ backgroundColor: '#fff' }, marks(n, 5000).map(({ x, y, color }) => ({
    type: 'container',
    style: at(x, y, { width: 6, height: 6, backgroundColor: color }),
  })))
  const [first, second, third] = lines(n)
  const title = { fontSize: 64, fontWeight: 700, color: '#fff' }
  return root(kind in GRADIENTS ? { backgroundImage: GRADIENTS[kind][1] } : { backgroundColor: '#0f172a' }, [
    ...kind === 'photo' ? [{ type: 'image', src: 'ridge.jpg', style: at(0, 0, { ...SIZE, objectFit: 'cover' }) }] : [],
    { type: 'container', style: at(80, 80, { width: 200, height: 56, borderRadius: 28, backgroundColor: '#22c55e' }) },
    { type: 'text', text: first, style: at(80, 218, title) },
    { type: 'text', text: second, style: at(80, 298, title) },
    { type: 'text', text: third, style: at(80, 509, { fontSize: 32, color: '#94a3b8' }) },
  ])
}
