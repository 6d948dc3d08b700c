import type { Colors } from './surface/surface'

export type Themes = Record<string, Colors>

export const THEME_COOKIE = 'canvas-theme'

/** The theme called `name`; failing that, `light`; failing that, the first. */
export const themeName = (themes: Themes, name?: string | null): string =>
  [name, 'light'].find(known => known && Object.hasOwn(themes, known)) ?? Object.keys(themes)[0] ?? 'light'
