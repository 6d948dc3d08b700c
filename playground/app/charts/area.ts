import { area, curveMonotoneX } from 'd3-shape'

const values = [22, 35, 30, 52, 48, 70, 61, 94, 78, 84, 66, 72]

export function drawArea(ctx: CanvasRenderingContext2D) {
  const x = (index: number) => index * 480 / (values.length - 1)
  const y = (value: number) => 220 - value * 1.8
  const shape = area<number>().x((_, index) => x(index)).y0(220).y1(y).curve(curveMonotoneX).context(ctx)

  const fade = ctx.createLinearGradient(0, 40, 0, 220)
  fade.addColorStop(0, 'rgba(234, 88, 12, 0.5)')
  fade.addColorStop(1, 'rgba(234, 88, 12, 0)')
  ctx.fillStyle = fade
  ctx.beginPath()
  shape(values)
  ctx.fill()

  ctx.strokeStyle = '#ea580c'
  ctx.lineWidth = 3
  ctx.beginPath()
  shape.lineY1()(values)
  ctx.stroke()

  ctx.font = '600 14px Inter'
  const { width } = ctx.measureText('Peak: 94')
  ctx.fillStyle = '#1c1917'
  ctx.beginPath()
  ctx.roundRect(x(7) - width / 2 - 10, y(94) - 38, width + 20, 26, 13)
  ctx.fill()
  ctx.fillStyle = '#fff'
  ctx.fillText('Peak: 94', x(7) - width / 2, y(94) - 20)
}
