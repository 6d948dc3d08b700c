<script setup lang="ts">
useSeoMeta({ title: 'Dashboard' })

const route = useRoute()
// In the URL, so that a link shares the same view, with a card to match.
const picked = computed(() => MONTHS.find(month => month === route.query.month) ?? '')
const shown = computed(() => orders.filter(({ month }) => !picked.value || month === picked.value))
const pick = (month: string) =>
  navigateTo({ query: month && month !== picked.value ? { month } : {} }, { replace: true })

const card = { drawing: 'report', props: { picked } } as const
useCanvasOgImage({ ...card, alt: 'A bar chart of revenue by month' })
const { url, width, height } = useCanvasPicture(card)

const chart = useTemplateRef('chart')
const { name: theme } = useCanvasTheme()

async function download() {
  const blob = await chart.value!.toBlob({ scale: 2, background: theme.value === 'dark' ? '#1c1917' : 'white' })
  const href = URL.createObjectURL(blob!)
  Object.assign(document.createElement('a'), { href, download: 'revenue.png' }).click()
  URL.revokeObjectURL(href)
}
</script>

<template>
  <div>
    <h1>Dashboard</h1>
    <p class="lead">A Chart.js chart that is there before its script. Pick a month to filter the table.</p>
    <div class="panel chart">
      <CanvasSketch
        ref="chart"
        drawing="revenue"
        sizing="fill"
        :props="{ picked }"
        alt="Revenue by month. The table below has the figures."
        @pick="pick"
      />
    </div>
    <div class="row controls">
      <form method="get" class="row" aria-label="Month">
        <button :aria-pressed="!picked" @click.prevent="pick('')">All</button>
        <button
          v-for="month in MONTHS"
          :key="month"
          name="month"
          :value="month"
          :aria-pressed="month === picked"
          @click.prevent="pick(month)"
        >
          {{ month }}
        </button>
      </form>
      <button class="needs-scripts" :disabled="chart?.status !== 'ready'" @click="download">Download the chart</button>
    </div>
    <div class="sides">
      <div class="panel">
        <table>
          <thead>
            <tr><th>Month</th><th>Customer</th><th>Product</th><th>Revenue</th></tr>
          </thead>
          <tbody>
            <tr v-for="{ month, customer, product, euros } in shown" :key="month + customer">
              <td>{{ month }}</td><td>{{ customer }}</td><td>{{ product }}</td><td>{{ inEuros(euros) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <figure>
        <img v-if="url" :src="url" :width :height class="panel" alt="The page's share image: a card with the chart">
        <figcaption class="soft">This page's share image is a card in HTML with the same chart in it.</figcaption>
      </figure>
    </div>
  </div>
</template>

<style scoped>
.chart { height: 374px; padding: 16px }
/* The picture keeps its shape, and would float in a tall box on a phone. */
@media (scripting: none) { .chart { box-sizing: content-box; height: auto; aspect-ratio: 1100 / 340 } }
.controls { justify-content: space-between; margin: 16px 0 }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); gap: 20px }
.sides > * { align-self: start }
table { width: 100%; border-collapse: collapse; font-size: 14px }
th, td { padding: 8px; text-align: left }
td { border-top: 1px solid var(--line) }
:is(th, td):last-child { text-align: right; font-variant-numeric: tabular-nums }
figure { margin: 0 }
img { display: block; width: 100%; height: auto }
</style>
