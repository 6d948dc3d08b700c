import * as echarts from 'echarts'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(_, { container, random }) {
    const data = Array.from({ length: 6000 }, () => [random(), random()])
    echarts.init(container).setOption({ xAxis: {}, yAxis: {}, series: [{ type: 'scatter', symbolSize: 4, data }] })
  },
})
