<script setup lang="ts">
const { title = 'A canvas that is there before your scripts are.', tag = 'Nuxt module', hue = 18 } = defineProps<{
  title?: string
  tag?: string
  hue?: number
}>()

const accent = computed(() => `hsl(${hue} 95% 70%)`)
const dusk = computed(() => ({
  kind: 'linear' as const,
  x0: 0,
  y0: 0,
  x1: 1200,
  y1: 630,
  stops: [{ offset: 0, color: '#171412' }, { offset: 1, color: `hsl(${hue} 60% 22%)` }],
}))
</script>

<template>
  <CanvasBox
    width="100%"
    height="100%"
    :padding="72"
    flex-direction="column"
    justify-content="space-between"
    :fill="dusk"
  >
    <CanvasGroup position="absolute" :right="-290" :bottom="-330">
      <CanvasCircle
        v-for="ring in 4"
        :key="ring"
        :radius="70 + ring * 60"
        :stroke="accent"
        :line-width="34"
        :opacity="1.2 - ring * 0.26"
      />
    </CanvasGroup>
    <CanvasBox align-self="flex-start" :padding="[8, 20]" :radius="24" :fill="accent">
      <CanvasText :text="tag" font="600 26px Inter" fill="#171412" />
    </CanvasBox>
    <CanvasText
      :text="title"
      font="700 78px Inter"
      fill="#fff"
      letter-spacing="-0.025em"
      :width="850"
      :line-height="1.12"
      :max-lines="3"
      :min-font-size="48"
      text-wrap="balance"
    />
    <CanvasBox align-items="center" :gap="16">
      <CanvasImage src="/favicon.svg" :width="48" :height="48" />
      <CanvasText font="600 30px Inter" fill="#fff">nuxt-<CanvasSpan :fill="accent">canvas</CanvasSpan></CanvasText>
    </CanvasBox>
  </CanvasBox>
</template>
