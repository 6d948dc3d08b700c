import Konva from 'konva'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(_, { container, width, height }) {
    const stage = new Konva.Stage({ container, width, height })
    const layer = new Konva.Layer()
    stage.add(layer)
    layer.add(new Konva.Rect({ x: 50, y: 50, width: 100, height: 50, fill: '#00f', stroke: 'black', draggable: true }))
    layer.add(new Konva.Text({ x: 300, y: 50, width: 150, fontSize: 20, text: 'Text that wraps by its own measure' }))
  },
})
