<script setup>
import * as echarts from 'echarts'

const list = recordCanvas((ctx) => {
  const data = Array.from({ length: Number(useRoute().query.points) }, (_, index) => [index, index * 7919 % 101])
  echarts.init(ctx.canvas, null, { width: 300, height: 150 })
    .setOption({ xAxis: {}, yAxis: {}, series: [{ type: 'scatter', data }] })
})
</script>

<template>
  <CanvasRenderer :draw-instructions="list" />
</template>
