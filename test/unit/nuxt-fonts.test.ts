import { createHooks } from 'hookable'
import { expect, it } from 'vitest'
import { useNuxtFonts } from '../../src/build/fonts/nuxt-fonts'

const answering = name => async () => ({
  resolveFont: async (_, { options }) => ({ fonts: [{ src: [{ url: `fonts/${name}${options?.axis ?? ''}.woff2` }] }] }),
})
const PROVIDERS = {
  unstarted: () => {
    throw new Error('offline')
  },
  throwing: async () => ({ resolveFont: () => Promise.reject(new Error('offline')) }),
  silent: async () => ({ resolveFont: async () => undefined }),
  first: answering('first'),
  second: answering('second'),
}

/** Starts the providers as @nuxt/fonts does, and gives the file that is then found for a family. */
async function fileFor(fonts) {
  const hooks = createHooks()
  const find = useNuxtFonts({ hook: hooks.hook, options: { fonts } })
  const providers = Object.fromEntries(Object.entries(PROVIDERS).map(([name, start]) => [name, () => start]))
  await hooks.callHook('fonts:providers', providers)
  await Promise.allSettled(Object.values(providers).map(create => create()()))
  return (await find('Lora'))[0].src
}
const family = fields => ({ families: [{ name: 'Lora', ...fields }] })

it.each([
  [{}, 'first'],
  [{ priority: ['gone', 'second'] }, 'second'],
  [{ priority: ['first'], ...family({ provider: 'second' }) }, 'second'],
  [family({ provider: 'gone' }), 'first'],
  [family({ providerOptions: { first: { axis: '-wide' }, second: { axis: '-other' } } }), 'first-wide'],
])('with %j takes the file of the provider that @nuxt/fonts takes', async (fonts, name) => {
  expect(await fileFor(fonts)).toBe(`fonts/${name}.woff2`)
})

it('fails where @nuxt/fonts does, or has nothing', async () => {
  await expect(fileFor({ throwOnError: true })).rejects.toThrow('offline')
  await expect(fileFor(family({ provider: 'none' }))).rejects.toThrow('@nuxt/fonts has no files for it')
})
