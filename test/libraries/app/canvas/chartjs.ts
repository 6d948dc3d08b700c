import Chart from 'chart.js/auto'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(canvas) {
    window.chart = new Chart(canvas, {
      type: 'bar',
      data: {
        labels: ['Red', 'Blue', 'Yellow'],
        datasets: [{ label: '# of Votes', data: [12, 19, 3], borderWidth: 1 }],
      },
    })
  },
})
