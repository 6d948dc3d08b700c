<script setup lang="ts">
const post = posts.find(post => post.slug === useRoute().params.slug)
if (!post) throw createError({ statusCode: 404, message: 'There is no such post' })

useSeoMeta({ title: post.title, ogTitle: post.title })
useCanvasOgImage({ drawing: 'card', props: { title: post.title, tag: post.tag, hue: post.hue }, alt: post.title })
</script>

<template>
  <article v-if="post" style="max-width: 800px">
    <h1>{{ post.title }}</h1>
    <p class="lead">{{ post.body }}</p>
    <div class="panel"><PostCard :post="post" /></div>
    <p>
      <NuxtLink :to="{ path: '/cards', query: { title: post.title, tag: post.tag, hue: post.hue } }">
        See this card on X, Slack and WhatsApp
      </NuxtLink>
    </p>
  </article>
</template>
