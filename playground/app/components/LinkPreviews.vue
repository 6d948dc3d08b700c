<script setup lang="ts">
defineProps<{ src: string, title: string, host: string }>()
</script>

<template>
  <div class="previews">
    <section data-service="x">
      <h2>X</h2>
      <p class="soft">Cropped to 2:1, with the title over its lower edge.</p>
      <div class="x">
        <img :src alt="The card as X crops it">
        <bdi class="line">{{ title }}</bdi>
      </div>
      <small>From {{ host }}</small>
    </section>
    <section data-service="slack">
      <h2>Slack</h2>
      <p class="soft">Whole, and at most 360 px wide.</p>
      <div class="slack">
        <b>nuxt-canvas</b>
        <bdi>{{ title }}</bdi>
        <img :src alt="The card as Slack shows it">
      </div>
    </section>
    <section data-service="whatsapp">
      <h2>WhatsApp</h2>
      <p class="soft">Whole in a large preview, and its middle square in a small one.</p>
      <div v-for="size in ['large', 'small']" :key="size" class="whatsapp" :class="size">
        <img :src :alt="`The card in WhatsApp's ${size} preview`">
        <p><bdi class="line">{{ title }}</bdi><small class="line">{{ host }}</small></p>
      </div>
    </section>
  </div>
</template>

<style scoped>
.previews { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(320px, 100%), 1fr)); gap: 32px }
section { min-width: 0; max-width: 516px; font-size: 14px; overflow-wrap: anywhere }
.soft { margin-bottom: 12px }
img { display: block; width: 100%; aspect-ratio: 1200 / 630; object-fit: cover; background: var(--line) }
small { color: var(--soft); font-size: 13px }
.line { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }

.x { position: relative; overflow: hidden; border: 1px solid var(--line); border-radius: 16px }
.x img { aspect-ratio: 2 }
.x bdi { position: absolute; bottom: 12px; left: 12px; max-width: calc(100% - 24px); padding: 0 8px }
.x bdi { border-radius: 4px; background: #000c; color: #fff; font-size: 13px; line-height: 20px }

.slack { display: grid; padding-left: 12px; border-left: 4px solid var(--line) }
.slack bdi { color: light-dark(#1264a3, #6cb8e6); font-weight: 700 }
.slack img { max-width: 360px; margin-top: 4px; border-radius: 8px }

.whatsapp { max-width: 330px; margin-bottom: 12px; overflow: hidden; border-radius: 10px }
.whatsapp { border: 4px solid light-dark(#d9fdd3, #005c4b); background: light-dark(#e9f9e5, #06342c) }
.whatsapp p { min-width: 0; margin: 8px 10px }
.whatsapp bdi { font-weight: 600 }
.small { display: flex; align-items: center }
.small img { flex: none; width: 88px; aspect-ratio: 1 }
</style>
