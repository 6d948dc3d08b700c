<script setup lang="ts">
import { shallowRef, watchPostEffect } from 'vue'

const props = defineProps<{
  /** A canvas that other code created. It is moved into the template, so it keeps its pixels and its context. */
  el?: HTMLCanvasElement | null
}>()

const host = shallowRef<HTMLElement>()

watchPostEffect((onCleanup) => {
  const { el } = props
  const parent = host.value
  if (!el || !parent) return
  parent.append(el)
  // Another <CanvasElement> may have taken it over by then.
  onCleanup(() => {
    if (el.parentNode === parent) el.remove()
  })
})
</script>

<template>
  <span ref="host" class="nuxt-canvas-element" />
</template>

<style>
:where(.nuxt-canvas-element) { display: inline-block; vertical-align: top }
:where(.nuxt-canvas-element > canvas) { display: block }
</style>
