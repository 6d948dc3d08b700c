<script setup lang="ts">
const props = defineProps<{ code: string, label: string }>()

// With one capturing group, split() puts the matches at the odd places.
const parts = computed(() => props.code.split(
  /('[^'\n]*'|\/\/ .*|<\/?[a-zA-Z][\w-]*(?=[\s>])|\b(?:const|function|return|import|from|for|of|await|new)\b)/,
))
const kindOf = (part: string) => part.startsWith('\'') ? 'string' : part.startsWith('//') ? 'comment' : 'keyword'
</script>

<template>
  <pre tabindex="0" role="region" :aria-label="label"><code><span
    v-for="(part, index) in parts"
    :key="index"
    :class="index % 2 ? kindOf(part) : undefined"
  >{{ part }}</span></code></pre>
</template>

<style scoped>
pre { margin: 0; padding: 16px; overflow: auto; outline-offset: -2px }
code { font: 12.5px/20px var(--mono) }
.string { color: light-dark(#166534, #86efac) }
.keyword { color: var(--accent) }
.comment { color: var(--soft) }
</style>
