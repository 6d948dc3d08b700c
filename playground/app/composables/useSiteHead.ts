import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url'

// Not in site.css: in development Vite applies that a second time, and the font would then come late and move the page.
const FONT = `@font-face{font-family:'Inter Variable';font-weight:100 900;font-display:optional;src:url("${inter}")}`

export function useSiteHead() {
  useHead({
    titleTemplate: title => title ? `${title} · nuxt-canvas` : 'nuxt-canvas',
    link: [{ rel: 'preload', as: 'font', href: inter, crossorigin: '' }],
    style: [{ key: 'font', textContent: FONT }],
  })
}
