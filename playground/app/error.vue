<script setup lang="ts">
import type { NuxtError } from '#app'

const { error } = defineProps<{ error: NuxtError }>()

const isMissing = computed(() => error.statusCode === 404)
const title = computed(() => isMissing.value ? 'Page not found' : 'Something went wrong')
useSiteHead()
useHead({ title })
</script>

<template>
  <NuxtLayout name="default">
    <h1>{{ title }}</h1>
    <p class="lead">
      {{ isMissing ? 'There is nothing at this address.' : `The page could not be shown (${error.statusCode}).` }}
    </p>
    <p class="row"><NuxtLink to="/" class="button primary">Go to the gallery</NuxtLink></p>
  </NuxtLayout>
</template>
