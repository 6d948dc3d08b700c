<script setup lang="ts">
useHead({ title: 'Blog' })
</script>

<template>
  <div>
    <h1>Blog</h1>
    <p class="lead">Every post gets its share card from one named drawing, <code>canvas/card.vue</code>.</p>
    <div class="posts">
      <article v-for="post in posts" :key="post.slug" class="panel">
        <PostCard :post="post" />
        <h2><NuxtLink :to="`/blog/${post.slug}`">{{ post.title }}</NuxtLink></h2>
      </article>
    </div>
  </div>
</template>

<style scoped>
.posts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)); gap: 20px }
h2 { padding: 16px; font-size: 17px; line-height: 24px }
</style>
