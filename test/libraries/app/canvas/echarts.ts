import * as echarts from 'echarts'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(_, { container }) {
    echarts.init(container).setOption({
      title: { text: 'Getting started' },
      tooltip: {},
      xAxis: { data: ['Shirts', 'Cardigans', 'Chiffons'] },
      yAxis: {},
      series: [{ name: 'sales', type: 'bar', data: [5, 20, 36] }],
    })
  },
})
