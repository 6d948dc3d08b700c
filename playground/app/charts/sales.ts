import { Chart } from 'chart.js/auto'
import type { ChartConfiguration } from 'chart.js'

Chart.defaults.font.family = 'Inter'

export const salesChart = (type: 'bar' | 'line'): ChartConfiguration => ({
  type,
  data: {
    labels: ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun'],
    datasets: [
      { label: 'Tea', data: [12, 19, 14, 22, 28, 24], backgroundColor: '#0f766e', borderColor: '#0f766e' },
      { label: 'Coffee', data: [20, 16, 25, 18, 21, 32], backgroundColor: '#ea580c', borderColor: '#ea580c' },
    ],
  },
  options: { animation: false, responsive: false, devicePixelRatio: 1 },
})
