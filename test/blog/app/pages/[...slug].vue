<script setup lang="ts">
import PostCard from '~/canvas/post.vue'

const { locale } = useI18n()
const path = `/${useRoute().params.slug.join('/')}`
const { data: post } = await useAsyncData(locale.value + path, () => queryCollection(locale.value).path(path).first())
if (!post.value) throw createError({ statusCode: 404 })
const card = { title: post.value.title, date: new Date(post.value.date) }
useCanvasOgImage({ drawing: 'post', props: card, alt: card.title })
// The other posts get the same picture from a card that finds its data itself.
if (path !== '/posts/ridge') {
  useCanvasOgImage({ drawing: 'lookup', props: { path }, alt: card.title })
}
</script>

<template>
  <article>
    <CanvasRenderer :width="1200" :height="630" :alt="post.title"><PostCard v-bind="card" /></CanvasRenderer>
    <ContentRenderer :value="post" />
  </article>
</template>
