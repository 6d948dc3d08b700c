import { fileURLToPath } from 'node:url'

/** By way of the root, since the benchmark's bundle of this file lies elsewhere, but as deep. */
export const COMMUNITY_DIR = fileURLToPath(
  new URL(
    '../../test/styles/node_modules/nuxt-og-image/dist/runtime/app/components/Templates/Community',
    import.meta.url,
  ),
)

export const nameOf = file => file.replace('.vue', '').replace('.', '-').toLowerCase()

const title = 'A morning on the ridge, before the fog has lifted'
const description = 'Four hours up, a flask of tea, and the best light of the year.'
const image = '/ridge.jpg'
const socials = ['github', 'youtube'].map(name => ({ name, icon: `carbon:logo-${name}` }))

/** The props for each of its templates. */
export const COMMUNITY = {
  'BlogPost.takumi.vue': { title, author: 'Field notes', avatar: image },
  'Brutalist.satori.vue': { title: 'Paper maps', subtitle: description },
  'Docs.takumi.vue': { title, description, icon: image },
  'Frame.satori.vue': {
    title: 'Paper maps',
    description,
    icon: 'carbon:map',
    logo: image,
    image,
    username: '@notes',
    socials,
  },
  'Nuxt.satori.vue': { title, description, headline: 'Walks' },
  'NuxtSeo.satori.vue': { title, description },
  'NuxtSeo.takumi.vue': { title, description, isPro: true },
  'Pergel.satori.vue': { title, description, headline: 'Walks' },
  'ProductCard.takumi.vue': { description, image },
  'SaaS.satori.vue': { title, icon: image, image },
  'SimpleBlog.satori.vue': { title },
  'UnJs.satori.vue': { title: 'walks/ridge' },
  'WithEmoji.satori.vue': { title },
}
