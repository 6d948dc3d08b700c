import { build, start } from './apps'
import { differenceAtAThird, keep } from './html'
import { decode } from './pixels'
import { fetchPage } from './route'

/** A site with no fonts configured, and so with the built-in emoji. */
export async function startPlainSite() {
  const { output } = await build('test/fixtures/size')
  return { ...await start(output, {}, [], '/plain'), output }
}

/** `as` is `list`, `wrapped`, `recorded`, `boxes` or `sketch`. */
export const emojiPage = (text, options = {}) => `/emoji?${new URLSearchParams({ text, ...options })}`

/** For browsers that smooth edges in their own way. */
export async function differenceFromServer(site, path, drawn) {
  const placeholder = await decode(await site.fetch((await fetchPage(site, path)).src))
  await keep('emoji on both sides', placeholder, drawn)
  return differenceAtAThird(placeholder, drawn)
}

export const HARD_CASES = [
  'Ship it 🚀🎉 👩🏽‍💻 👨‍👩‍👧‍👦 🫱🏻‍🫲🏿 🧑🏿‍❤️‍💋‍🧑🏼',
  '1 1️⃣ # #️⃣ © ©️ ™ ™️ ↔ ↔️ ❤ ❤️‍🔥',
  '🇩🇪🇸🇪🇺🇸🇧🇷 🏴󠁧󠁢󠁥󠁮󠁧󠁿🏴 🏳️‍🌈 🫪🫍',
].join('\n')
