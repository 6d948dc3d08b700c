import Chart from 'chart.js/auto'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(canvas) {
    new Chart(canvas, { type: 'doughnut', data: { labels: ['Red', 'Blue'], datasets: [{ data: [12, 19] }] } })
  },
})
