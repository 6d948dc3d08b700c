// The four drawings of a first visit. `n` makes each one new to the server.
import { listFor, SIZE } from './cards.mjs'

function lineChart(n) {
  const points = Array.from({ length: 60 }, (_, day) => ({
    x: 60 + day * 12,
    y: Math.round(250 - day * 2 + 45 * Math.sin(day / 3 + n) + 18 * Math.sin(day * 1.7)),
  }))
  const line = [{ type: 'beginPath' }, ...points.map(point => ({ type: 'lineTo', ...point }))]
  const stops = [{ offset: 0, color: 'rgb(79 70 229 / 40%)' }, { offset: 1, color: 'rgb(79 70 229 / 0%)' }]
  return [
    { type: 'fillStyle', color: '#fff' }, { type: 'fillRect', x: 0, y: 0, width: 800, height: 400 },
    { type: 'font', value: '14px Inter' },
    ...[0, 1, 2, 3, 4].flatMap(step => [
      { type: 'fillStyle', color: '#e2e8f0' }, { type: 'fillRect', x: 60, y: 360 - step * 75, width: 708, height: 1 },
      { type: 'fillStyle', color: '#475569' }, { type: 'fillText', text: `${step * 25}k`, x: 18, y: 365 - step * 75 },
      { type: 'fillText', text: ['Jan', 'Feb', 'Mar', 'Apr', 'May'][step], x: 60 + step * 170, y: 386 },
    ]),
    ...line, { type: 'lineTo', x: 768, y: 360 }, { type: 'lineTo', x: 60, y: 360 },
    { type: 'fillStyle', gradient: { kind: 'linear', x0: 0, y0: 60, x1: 0, y1: 360, stops } }, { type: 'fill' },
    ...line, { type: 'strokeStyle', color: '#4f46e5' }, { type: 'lineWidth', width: 3 }, { type: 'stroke' },
    { type: 'fillStyle', color: '#0f172a' }, { type: 'font', value: '700 22px Inter' },
    { type: 'fillText', text: `Visits by day, site ${n}`, x: 60, y: 36 },
  ]
}

/** With the most that the phone may fetch for each, in KB. */
export const VISITS = { flat: 20, gradient: 30, photo: 50, chart: 50 }

export const drawingFor = (kind, n) => kind === 'chart'
  ? { width: 800, height: 400, instructions: lineChart(n) }
  : { ...SIZE, instructions: listFor(kind, n) }

export const PHONE = { viewport: { width: 412, height: 823 }, deviceScaleFactor: 2.625, isMobile: true, hasTouch: true }
