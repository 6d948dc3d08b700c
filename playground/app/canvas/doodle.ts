import rough from 'roughjs'

export default defineCanvasSketch({
  width: 480,
  height: 200,
  mount(canvas, { width, height, pixelRatio }) {
    Object.assign(canvas, { width: width * pixelRatio, height: height * pixelRatio })
    canvas.getContext('2d')!.scale(pixelRatio, pixelRatio)
    const pen = rough.canvas(canvas)
    pen.rectangle(20, 30, 140, 140, { fill: '#0f766e' })
    pen.circle(250, 100, 140, { fill: '#ea580c', fillStyle: 'cross-hatch' })
    pen.polygon([[330, 170], [395, 30], [460, 170]], { fill: '#7c3aed', fillStyle: 'zigzag' })
  },
})
