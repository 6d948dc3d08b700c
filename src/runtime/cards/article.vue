<script setup lang="ts">
// A card for an article. To change it, copy it to canvas/article.vue in your app.
import { CanvasBox, CanvasImage, CanvasText } from '#components'

const { accent = '#fb923c', background = '#16130f', color = '#fff' } = defineProps<{
  /** The headline. */
  title?: string
  /** A sentence or two below the title. */
  description?: string
  /** A line for the author or the date. */
  byline?: string
  /** A short label, such as the category. */
  tag?: string
  /** An image, shown at its own aspect ratio. */
  logo?: string
  /** The site's name, beside the logo. */
  site?: string
  /**
   * The highlight colour.
   *
   * @default '#fb923c'
   */
  accent?: string
  /**
   * The background colour.
   *
   * @default '#16130f'
   */
  background?: string
  /**
   * The text colour.
   *
   * @default '#fff'
   */
  color?: string
  /** The writing direction. Use `'rtl'` for Arabic or Hebrew. */
  direction?: 'ltr' | 'rtl'
}>()
</script>

<template>
  <CanvasBox width="100%" height="100%" :padding="[64, 80]" flex-direction="column" :gap="24" :fill="background" clip>
    <CanvasBox
      v-for="ring in 4"
      :key="ring"
      position="absolute"
      :right="-60 - ring * 70"
      :bottom="-80 - ring * 70"
      :width="200 + ring * 140"
      :height="200 + ring * 140"
      :radius="400"
      :fill="accent"
      :opacity="0.09"
    />
    <CanvasBox position="absolute" :top="0" :left="0" :right="0" :height="10" :fill="accent" />
    <CanvasBox justify-content="space-between" align-items="center" :gap="32" :height="52" :flex-shrink="0">
      <CanvasBox align-items="center" :gap="18" :flex-direction="direction === 'rtl' ? 'row-reverse' : 'row'">
        <CanvasImage v-if="logo" :src="logo" :height="52" :max-width="260" fit="contain" />
        <CanvasText :text="site" font="600 30px Inter" :fill="color" :max-lines="1" />
      </CanvasBox>
      <CanvasBox v-if="tag" :padding="[9, 22]" :radius="26" :max-width="400" :stroke="accent" :line-width="2" clip>
        <CanvasText :text="tag" font="600 24px Inter" :fill="accent" :max-lines="1" />
      </CanvasBox>
    </CanvasBox>
    <CanvasBox :flex-grow="1" :min-height="0" flex-direction="column" justify-content="center" :gap="20">
      <CanvasText
        :text="title"
        font="700 84px Inter"
        :fill="color"
        :direction
        letter-spacing="-0.025em"
        :line-height="1.12"
        :max-lines="4"
        :min-font-size="46"
        :word-break="/\p{sc=Hangul}/u.test(title ?? '') ? 'keep-all' : 'normal'"
        text-wrap="balance"
      />
      <CanvasText
        v-if="description"
        :text="description"
        font="30px Inter"
        :fill="color"
        :opacity="0.72"
        :direction
        :line-height="1.35"
        :max-lines="2"
        :flex-shrink="0"
      />
    </CanvasBox>
    <CanvasText :text="byline" font="500 28px Inter" :fill="accent" :direction :max-lines="1" :min-height="34" />
  </CanvasBox>
</template>
