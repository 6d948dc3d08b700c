import { useNuxtApp } from '#app/nuxt'
import { colorModeGlobal, themes } from '#build/canvas/options.mjs'
import { THEME_COOKIE, themeName } from '../../core/themes'
import { themeInCookie, useColorModeState } from '../theme'

/** The theme that this request is known to want. Marks the page as depending on the cookie. */
export function chosenTheme(): string | undefined {
  const { ssrContext } = useNuxtApp()
  const event = ssrContext?.event
  // It is too late for a streamed page to say that it varies. The theme script chooses for it.
  if (event?.node.res.headersSent || (ssrContext as { '~headersSent'?: boolean } | undefined)?.['~headersSent']) return
  // Nitro's cache hides cookies from the page, and would refuse to keep one that varies by them.
  if (event && !event.context.cache) {
    const vary = event.node.res.getHeader('vary')
    if (!/cookie/i.test(`${vary}`)) event.node.res.setHeader('vary', vary ? `${vary}, Cookie` : 'Cookie')
  }
  const colorMode = useColorModeState()
  if (!colorMode) return themeInCookie(event?.node.req.headers.cookie)
  const name = colorMode.forced ? colorMode.value : colorMode.preference
  return name === 'system' ? undefined : themeName(themes, name)
}

/**
 * Stands right after a themed `<picture>` and picks its source before the first paint. A cached or prerendered page
 * was not made for this visitor, and color-mode may keep its choice where no server sees it.
 */
export function themeScript(): string {
  const fromCookie = `names.find(name=>document.cookie.split("; ").includes("${THEME_COOKIE}="+name))`
  const fromSystem = 'matchMedia("(prefers-color-scheme:dark)").matches&&"dark"'
  const chosen = colorModeGlobal ? `window[${JSON.stringify(colorModeGlobal)}]?.value` : `${fromCookie}||${fromSystem}`
  const statements = [
    `let names=${JSON.stringify(Object.keys(themes))}`,
    `let theme=${chosen}`,
    `if(!names.includes(theme))theme="${themeName(themes)}"`,
    'let sources=document.currentScript.previousSibling.querySelectorAll("source")',
    'for(let source of sources)source.media=source.dataset.theme==theme?source.dataset.media:"not all"',
  ]
  return `{${statements.join(';')}}`
}
