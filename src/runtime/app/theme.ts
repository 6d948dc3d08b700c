import { shallowRef } from 'vue'
import type { ShallowRef } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import { colorModeGlobal, themes } from '#build/canvas/options.mjs'
import { THEME_COOKIE, themeName } from '../core/themes'

interface ColorMode {
  preference: string
  value: string
  forced: boolean
}

export const useColorModeState = (): ColorMode | undefined => colorModeGlobal ? useNuxtApp().$colorMode as ColorMode : undefined

export function themeInCookie(cookies = ''): string | undefined {
  const name = new RegExp(`(?:^|; *)${THEME_COOKIE}=([\\w-]+)`).exec(cookies)?.[1]
  return name && Object.hasOwn(themes, name) ? name : undefined
}

let browser: { chosen: ShallowRef<string | undefined>, dark: ShallowRef<boolean> } | undefined

/** One state for the whole tab, made on first use. */
export function browserTheme(): NonNullable<typeof browser> {
  if (!browser) {
    const query = matchMedia('(prefers-color-scheme: dark)')
    const { dark } = browser = { chosen: shallowRef(themeInCookie(document.cookie)), dark: shallowRef(query.matches) }
    query.addEventListener('change', () => dark.value = query.matches)
  }
  return browser
}

/** The theme in force in the browser. Reactive. */
export function activeTheme(): string {
  const { chosen, dark } = browserTheme()
  return themeName(themes, useColorModeState()?.value ?? chosen.value ?? (dark.value ? 'dark' : 'light'))
}
