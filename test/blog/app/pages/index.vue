<script setup lang="ts">
const { locale, locales } = useI18n()
const { data: posts } = await useAsyncData(`posts-${locale.value}`, () => queryCollection(locale.value).all())
</script>

<template>
  <h1>{{ $t('blog') }}</h1>
  <p v-for="post in posts" :key="post.path"><NuxtLinkLocale :to="post.path">{{ post.title }}</NuxtLinkLocale></p>
  <NuxtLink to="/de/notes/huts">Notiz</NuxtLink>
  <NuxtLink v-for="{ code } in locales" :key="code" :to="$switchLocalePath(code)">{{ code }}</NuxtLink>
</template>
