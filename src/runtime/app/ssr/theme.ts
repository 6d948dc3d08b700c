import { useRequestHeader } from '#app/composables/ssr'
import { colorModeGlobal, themes } from '#build/canvas/options.mjs'
import { THEME_COOKIE, themeName } from '../../core/themes'
import { themeInCookie, useColorModeState } from '../theme'

/** The theme that this request wants. The page does not vary by it: in a cached one, the theme script corrects it. */
export function chosenTheme(): string | undefined {
  const colorMode = useColorModeState()
  if (!colorMode) return themeInCookie(useRequestHeader('cookie') ?? '')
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
