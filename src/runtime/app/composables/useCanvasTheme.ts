import { computed, getCurrentInstance, onMounted, shallowRef } from 'vue'
import type { ComputedRef, Ref } from 'vue'
import { onNuxtReady } from '#app/composables/ready'
import { useState } from '#app/composables/state'
import { useNuxtApp } from '#app/nuxt'
import { themes } from '#build/canvas/options.mjs'
import { THEME_COOKIE, themeName } from '../../core/themes'
import { chosenTheme } from '../ssr/theme'
import { activeTheme, browserTheme, useColorModeState } from '../theme'

export interface UseCanvasThemeReturn {
  /** The name of the current theme. */
  name: ComputedRef<string>
  /** Switches to a theme and remembers the choice. `'system'` follows the system again. Does nothing on the server. */
  select: (name: string) => void
  /** Switches to the next theme in `canvas.themes`. */
  cycle: () => void
}

const YEAR = 365 * 24 * 60 * 60

/** Whether what the server rendered has been taken over, so that the browser may know better. */
function useIsHydrated(): Ref<boolean> {
  if (import.meta.server) return shallowRef(false)
  const instance = getCurrentInstance()
  // A component that hydrates late has an element before it is mounted.
  const isHydrated = shallowRef(!useNuxtApp().isHydrating && !instance?.vnode.el)
  const onHydrated = instance ? onMounted : onNuxtReady
  onHydrated(() => {
    isHydrated.value = true
  })
  return isHydrated
}

function remember(theme: string | undefined): void {
  browserTheme().chosen.value = theme
  document.cookie = `${THEME_COOKIE}=${theme ?? ''}; path=/; max-age=${theme ? YEAR : 0}; samesite=lax`
}

/**
 * Reads and switches the theme that `var(--name)` colours come from. Define the themes in `canvas.themes`.
 *
 * @example
 * const { name, select, cycle } = useCanvasTheme()
 * select('dark')
 */
export function useCanvasTheme(): UseCanvasThemeReturn {
  const names = Object.keys(themes)
  const colorMode = useColorModeState()
  // The server cannot see the system's preference, so its answer stands until hydration is over.
  const served = useState('nuxt-canvas:theme', () => themeName(themes, import.meta.server ? chosenTheme() : undefined))
  const isHydrated = useIsHydrated()
  const name = computed(() => isHydrated.value ? activeTheme() : served.value)

  function select(theme: string): void {
    const isKnown = names.includes(theme)
    if (!isKnown && theme !== 'system') {
      throw new Error(`[nuxt-canvas] The theme "${theme}" is not in canvas.themes (${names.join(', ')}).`)
    }
    if (import.meta.server) return
    if (colorMode) colorMode.preference = theme
    else remember(isKnown ? theme : undefined)
  }

  function cycle(): void {
    const next = (names.indexOf(name.value) + 1) % names.length
    select(names[next] ?? 'system')
  }

  return { name, select, cycle }
}
