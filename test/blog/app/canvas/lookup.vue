<script setup lang="ts">
import PostCard from './post.vue'

const { path } = defineProps<{ path: string }>()
const { locale } = useI18n()
// Without a key, so that every post's card has the same one.
const { data: post } = await useAsyncData(() => queryCollection(locale.value).path(path).first())
</script>

<template>
  <PostCard :title="post.title" :date="new Date(post.date)" />
</template>
