<script setup lang="ts">
// A card for a person or a team. To change it, copy it to canvas/profile.vue in your app.
import { computed } from 'vue'
import { CanvasBox, CanvasImage, CanvasText } from '#components'

const { title = '', accent = '#4f46e5', background = '#f8f7ff', color = '#1e1b4b' } = defineProps<{
  /** The name. */
  title?: string
  /** A role or a handle. */
  subtitle?: string
  /** A sentence or two below the title. */
  description?: string
  /** A portrait. Without one, the name's first letter is shown. */
  image?: string
  /** An image, shown at its own aspect ratio. */
  logo?: string
  /** The site's name, beside the logo. */
  site?: string
  /**
   * The highlight colour.
   *
   * @default '#4f46e5'
   */
  accent?: string
  /**
   * The background colour.
   *
   * @default '#f8f7ff'
   */
  background?: string
  /**
   * The text colour.
   *
   * @default '#1e1b4b'
   */
  color?: string
  /** The writing direction. Use `'rtl'` for Arabic or Hebrew. */
  direction?: 'ltr' | 'rtl'
}>()

const initial = computed(() => [...title.trim()][0]?.toUpperCase())
</script>

<template>
  <CanvasBox width="100%" height="100%" :padding="[64, 80]" align-items="center" :gap="72" :fill="background">
    <CanvasBox position="absolute" :top="0" :bottom="0" :left="0" :width="240" :fill="accent" />
    <CanvasBox :padding="12" :radius="160" :fill="background" :flex-shrink="0">
      <CanvasImage v-if="image" :src="image" :width="296" :height="296" :radius="148" fit="cover" />
      <CanvasBox v-else :width="296" :height="296" :radius="148" :fill="color">
        <CanvasText :text="initial" font="700 140px Inter" :fill="background" margin="auto" />
      </CanvasBox>
    </CanvasBox>
    <CanvasBox :flex-grow="1" :flex-basis="0" :min-width="0" :max-height="502" flex-direction="column" :gap="18">
      <CanvasText
        :text="title"
        font="700 76px Inter"
        :fill="color"
        :direction
        letter-spacing="-0.025em"
        :line-height="1.12"
        :max-lines="5"
        :min-font-size="28"
        :word-break="/\p{sc=Hangul}/u.test(title) ? 'keep-all' : 'normal'"
        text-wrap="balance"
      />
      <CanvasText
        v-if="subtitle"
        :text="subtitle"
        font="600 34px Inter"
        :fill="accent"
        :direction
        :max-lines="1"
        :flex-shrink="0"
      />
      <CanvasText
        v-if="description"
        :text="description"
        font="30px Inter"
        :fill="color"
        :opacity="0.72"
        :direction
        :line-height="1.35"
        :max-lines="3"
        :flex-shrink="0"
      />
      <CanvasBox v-if="logo || site" flex-direction="column" :margin="[18, 0, 0]">
        <CanvasBox align-items="center" :gap="18" :flex-direction="direction === 'rtl' ? 'row-reverse' : 'row'">
          <CanvasImage v-if="logo" :src="logo" :height="52" :max-width="260" fit="contain" />
          <CanvasText :text="site" font="600 30px Inter" :fill="color" :max-lines="1" />
        </CanvasBox>
      </CanvasBox>
    </CanvasBox>
  </CanvasBox>
</template>
