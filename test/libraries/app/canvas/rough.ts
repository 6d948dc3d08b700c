import rough from 'roughjs'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(canvas) {
    const sketchy = rough.canvas(canvas)
    sketchy.rectangle(10, 10, 200, 200, { fill: 'red' })
    sketchy.circle(380, 120, 150)
  },
})
