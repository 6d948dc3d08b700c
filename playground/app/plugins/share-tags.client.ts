// Only the server writes these, so a browser's Share menu would offer the first page's picture for every later one.
const TAGS = 'meta[property^="og:image"], meta[name^="twitter:image"], meta[name="twitter:card"]'

export default defineNuxtPlugin(() => {
  useRouter().afterEach((to, from, failure) => {
    const hasLeft = !failure && from.matched.length > 0 && to.fullPath !== from.fullPath
    if (hasLeft) document.querySelectorAll(TAGS).forEach(tag => tag.remove())
  })
})
