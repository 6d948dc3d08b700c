<script setup lang="ts">
// As the manual of @nuxt/content has it, with no word of a share image.
const { locale } = useI18n()
const path = `/posts/${useRoute().params.slug}`
const { data: post } = await useAsyncData(`note-${locale.value}${path}`, () =>
  queryCollection(locale.value).path(path).first())
useSeoMeta(post.value!.seo)
</script>

<template>
  <ContentRenderer :value="post!" />
</template>
