import { computed, getCurrentInstance, onMounted, shallowRef } from 'vue'
import type { ComputedRef } from 'vue'
import { onNuxtReady } from '#app/composables/ready'
import { useState } from '#app/composables/state'
import { useNuxtApp } from '#app/nuxt'
import { themes } from '#build/canvas/options.mjs'
import { THEME_COOKIE, themeName } from '../../core/themes'
import { chosenTheme } from '../ssr/theme'
import { activeTheme, browserTheme, useColorModeState } from '../theme'

export interface UseCanvasThemeReturn {
  /** The theme in force. */
  name: ComputedRef<string>
  /** Chooses a theme and remembers it. `'system'` goes back to the system's preference. Browser only. */
  select: (name: string) => void
  /** Chooses the next of `canvas.themes`. */
  cycle: () => void
}

const YEAR = 365 * 24 * 60 * 60

export function useCanvasTheme(): UseCanvasThemeReturn {
  const names = Object.keys(themes)
  const colorMode = useColorModeState()
  // The server cannot see the system's preference, so its answer stands until hydration is over.
  const served = useState('nuxt-canvas:theme', () => themeName(themes, import.meta.server ? chosenTheme() : undefined))
  const hydrated = shallowRef(import.meta.client && !useNuxtApp().isHydrating && !getCurrentInstance()?.vnode.el)
  if (import.meta.client) (getCurrentInstance() ? onMounted : onNuxtReady)(() => hydrated.value = true)
  const name = computed(() => hydrated.value ? activeTheme() : served.value)

  function select(theme: string): void {
    const isKnown = names.includes(theme)
    if (!isKnown && theme !== 'system') throw new Error(`[nuxt-canvas] The theme "${theme}" is not in canvas.themes (${names.join(', ')}).`)
    if (import.meta.server) return
    if (colorMode) colorMode.preference = theme
    else {
      browserTheme().chosen.value = isKnown ? theme : undefined
      document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${isKnown ? YEAR : 0}; samesite=lax`
    }
  }

  return { name, select, cycle: () => select(names[(names.indexOf(name.value) + 1) % names.length] ?? 'system') }
}
