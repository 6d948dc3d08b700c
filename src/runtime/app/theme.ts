import { shallowRef } from 'vue'
import type { ShallowRef } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import { colorModeGlobal, hasThemes, themes } from '#build/canvas/options.mjs'
import { THEME_COOKIE, themeName } from '../core/themes'

interface ColorMode {
  preference: string
  value: string
  forced: boolean
}

export const useColorModeState = (): ColorMode | undefined =>
  colorModeGlobal ? useNuxtApp().$colorMode as ColorMode : undefined

export function themeInCookie(cookies = ''): string | undefined {
  const name = new RegExp(`(?:^|; *)${THEME_COOKIE}=([\\w-]+)`).exec(cookies)?.[1]
  return name && Object.hasOwn(themes, name) ? name : undefined
}

interface BrowserTheme {
  chosen: ShallowRef<string | undefined>
  prefersDark: ShallowRef<boolean>
}

function watchBrowser(): BrowserTheme {
  const query = matchMedia('(prefers-color-scheme: dark)')
  const prefersDark = shallowRef(query.matches)
  query.addEventListener('change', () => {
    prefersDark.value = query.matches
  })
  return { chosen: shallowRef(themeInCookie(document.cookie)), prefersDark }
}

let browser: BrowserTheme | undefined

/** One state for the whole tab, made on first use. */
export function browserTheme(): BrowserTheme {
  browser ??= watchBrowser()
  return browser
}

/** The theme in force in the browser. Reactive. */
export function activeTheme(): string {
  if (!hasThemes) return 'light'
  const { chosen, prefersDark } = browserTheme()
  return themeName(themes, useColorModeState()?.value ?? chosen.value ?? (prefersDark.value ? 'dark' : 'light'))
}

export const colorsOf = (theme: string): Record<string, string> | undefined => themes[theme]
