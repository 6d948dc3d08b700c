import { expect, it } from 'vitest'
import { pathOfAnyPage } from '../../src/build/drawings/any-page'
import { drawingsNamedIn } from '../../src/build/drawings/used-cards'
import { ROOT } from '../helpers/apps'

const nuxt = { options: { appDir: `${ROOT}/node_modules/nuxt/dist/app` } }
const script = code => `<script setup lang="ts">${code}</script><template><p /></template>`
const cardsIn = async (source, file = 'page.vue') =>
  (await drawingsNamedIn(source, file, nuxt)).filter(name => /^(?:article|profile|product)$/.test(name)).sort()

it.each([
  [script('useCanvasOgImage({\n drawing: isPerson\n ? \'profile\'\n : "article",\n})'), ['article', 'profile']],
  [script('useCanvasOgImage({ "drawing" /* a note */ :\n\n `product` as const })'), ['product']],
  [script('const kind = computed(() => \'profile\')\nconst drawing = kind\nshare({ drawing })'), ['profile']],
  [script('const options = {}\noptions.drawing = pick()\nfunction pick() { return \'product\' }'), ['product']],
  ['<template><Og\n drawing="article" /><Og :drawing="a\n ? \'profile\' : b" /></template>', ['article', 'profile']],
  ['<script setup>const kind = \'product\'</script><template><Share :drawing="kind" /></template>', ['product']],
  ['<template><img src="/api/canvas.png?drawing=article"></template>', ['article']],
  [script('useCanvasOgImage({ drawing: \'post\' }); useSeoMeta({ ogType: \'article\' }) // drawing: \'product\''), []],
])('finds the ready-made cards that %s names', async (source, expected) => {
  expect(await cardsIn(source)).toEqual(expected)
})

it('finds one in a server route\'s URL', async () => {
  expect(await cardsIn('export default (title: string) => `/c.png?drawing=profile&title=${title}`', 'a.ts'))
    .toEqual(['profile'])
})

it.each([
  [['/about', '/'], '/'], [['/en/about', '/en'], '/en'], [['/:slug(.*)*'], '/'],
  [['/:lang(de|en)/:id()'], '/de/0'], [[], '/'],
])('a card\'s app is at a page among %j', (paths, expected) => {
  expect(pathOfAnyPage(paths.map(path => ({ path })))).toBe(expected)
})
