import { Chart } from 'chart.js/auto'

export default defineCanvasSketch({
  width: 1100,
  height: 340,
  props: { values: monthlyEuros, picked: '', fontSize: 14 },
  mount(canvas, { props, colors, pixelRatio, still, emit }) {
    const fillsFor = (picked: string) =>
      MONTHS.map(month => !picked || month === picked ? colors.accent! : `${colors.accent}44`)
    const bars = { data: props.values, backgroundColor: fillsFor(props.picked), borderRadius: 6 }
    const ticks = { color: colors.ink, font: { size: props.fontSize } }
    const chart = new Chart(canvas, {
      type: 'bar',
      data: { labels: MONTHS, datasets: [bars] },
      options: {
        locale: 'en-GB',
        devicePixelRatio: pixelRatio,
        maintainAspectRatio: false,
        plugins: { legend: { display: false } },
        scales: { x: { ticks, grid: { display: false } }, y: { ticks, grid: { color: colors.faint } } },
        onClick: (_, [bar]) => bar && emit('pick', MONTHS[bar.index]),
      },
    })
    // The placeholder shows the bars already, so they need not grow.
    if (still) chart.stop().update('none')
    return {
      expose: chart,
      update({ values, picked }) {
        Object.assign(bars, { data: values, backgroundColor: fillsFor(picked) })
        chart.update()
      },
      resize({ width, height, pixelRatio }) {
        chart.options.devicePixelRatio = pixelRatio
        chart.resize(width, height)
      },
      stop: () => chart.destroy(),
    }
  },
})
