<template>
  <div class="site">
    <header>
      <NuxtLink to="/" class="brand"><img src="/favicon.svg" alt="" width="24" height="24">nuxt-canvas</NuxtLink>
      <nav aria-label="Main">
        <NuxtLink to="/">Gallery</NuxtLink>
        <NuxtLink to="/editor">Editor</NuxtLink>
        <NuxtLink to="/cards">Cards</NuxtLink>
        <NuxtLink to="/whiteboard">Whiteboard</NuxtLink>
        <NuxtLink to="/dashboard">Dashboard</NuxtLink>
        <NuxtLink to="/blog">Blog</NuxtLink>
      </nav>
    </header>
    <main><slot /></main>
    <footer>Switch JavaScript off and reload: the drawings stay. Two examples need scripts, and say so.</footer>
  </div>
</template>
