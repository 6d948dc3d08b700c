<script setup lang="ts">
// A card for a product. To change it, copy it to canvas/product.vue in your app.
import { CanvasBox, CanvasImage, CanvasText } from '#components'

const { accent = '#0f766e', background = '#fff', color = '#111827' } = defineProps<{
  /** The product's name. */
  title?: string
  /** A sentence or two below the title. */
  description?: string
  /** The price as it should be shown, with its currency. */
  price?: string
  /** A photo, which fills the right of the card. */
  image?: string
  /** An image, shown at its own aspect ratio. */
  logo?: string
  /** The site's name, beside the logo. */
  site?: string
  /**
   * The highlight colour.
   *
   * @default '#0f766e'
   */
  accent?: string
  /**
   * The background colour.
   *
   * @default '#fff'
   */
  background?: string
  /**
   * The text colour.
   *
   * @default '#111827'
   */
  color?: string
  /** The writing direction. Use `'rtl'` for Arabic or Hebrew. */
  direction?: 'ltr' | 'rtl'
}>()
</script>

<template>
  <CanvasBox width="100%" height="100%" :padding="32" :fill="background">
    <CanvasBox :flex-grow="1" :flex-basis="0" :min-width="0" :padding="[32, 48]" flex-direction="column" :gap="24">
      <CanvasBox align-items="center" :gap="18" :flex-direction="direction === 'rtl' ? 'row-reverse' : 'row'">
        <CanvasImage v-if="logo" :src="logo" :height="52" :max-width="260" fit="contain" />
        <CanvasText :text="site" font="600 30px Inter" :fill="color" :max-lines="1" />
      </CanvasBox>
      <CanvasBox :flex-grow="1" :min-height="0" flex-direction="column" justify-content="center" :gap="16">
        <CanvasText
          :text="title"
          font="700 68px Inter"
          :fill="color"
          :direction
          letter-spacing="-0.025em"
          :line-height="1.12"
          :max-lines="5"
          :min-font-size="26"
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
      <CanvasBox
        v-if="price"
        :align-self="direction === 'rtl' ? 'flex-end' : 'flex-start'"
        :padding="[14, 32]"
        :radius="18"
        max-width="100%"
        :fill="accent"
      >
        <CanvasText :text="price" font="700 40px Inter" :fill="background" :max-lines="1" />
      </CanvasBox>
    </CanvasBox>
    <CanvasBox :width="image ? 500 : 240" :radius="28" :fill="accent" clip>
      <CanvasImage v-if="image" :src="image" width="100%" height="100%" fit="cover" />
      <CanvasBox v-else position="absolute" :top="300" :width="420" :height="420" :radius="210" fill="#fff3" />
    </CanvasBox>
  </CanvasBox>
</template>
