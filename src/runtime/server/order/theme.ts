import type { Themes } from '../../core/themes'
import { quote, refuse } from './refusal'

export function readTheme(theme: unknown, themes: Themes): string | undefined {
  if (theme === undefined || (typeof theme === 'string' && Object.hasOwn(themes, theme))) return theme
  refuse(400, `The theme ${quote(theme)} is not in canvas.themes`)
}
