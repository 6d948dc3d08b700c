import paper from 'paper'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(canvas) {
    paper.setup(canvas)
    const path = new paper.Path({ segments: [[40, 200], [200, 40], [360, 220], [540, 80]], strokeColor: 'black' })
    path.smooth()
    new paper.Path.Circle({ center: [300, 150], radius: 50, fillColor: 'tomato' })
    new paper.PointText({ point: [40, 270], content: 'Paper', fontSize: 24 })
  },
})
