import { Chart } from 'chart.js/auto'

const LABELS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun']

export default defineCanvasSketch({
  width: 480,
  height: 260,
  props: { tea: [12, 19, 14, 22, 28, 24] },
  mount(canvas, { props }) {
    const tea = { label: 'Tea', data: props.tea, backgroundColor: '#0f766e' }
    const coffee = { label: 'Coffee', data: [20, 16, 25, 18, 21, 32], backgroundColor: '#ea580c' }
    const chart = new Chart(canvas, { type: 'bar', data: { labels: LABELS, datasets: [tea, coffee] } })
    return {
      update(next) {
        tea.data = next.tea
        chart.update()
      },
      stop: () => chart.destroy(),
    }
  },
})
