import UPlot from 'uplot'
import 'uplot/dist/uPlot.min.css'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(_, { container, width, height }) {
    const options = { width, height, scales: { x: { time: false } }, series: [{}, { stroke: 'red' }] }
    new UPlot(options, [[1, 2, 3, 4], [35, 71, 20, 48]], container)
  },
})
