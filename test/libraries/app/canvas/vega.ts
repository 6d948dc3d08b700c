import { parse, View } from 'vega'
import { compile } from 'vega-lite'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  async mount(_, { container }) {
    const { spec } = compile({
      width: 500,
      height: 220,
      data: { values: [{ a: 'A', b: 28 }, { a: 'B', b: 55 }, { a: 'C', b: 43 }] },
      mark: 'bar',
      encoding: { x: { field: 'a', type: 'nominal' }, y: { field: 'b', type: 'quantitative' } },
    })
    await new View(parse(spec), { renderer: 'canvas', container, hover: true }).runAsync()
  },
})
