import type { Step } from '../../core/list/steps'
import { fontsIn } from '../../core/text/engine'
import { createFontChooser } from '../../core/text/fonts'
import { useSettings } from '../site/settings'

/** In development: names the families and the characters that a list uses and no configured font has. */
export function reportFontGaps(steps: readonly Step[], warn: (message: string) => void): void {
  fontsIn(steps, createFontChooser(useSettings().catalog, warn))
}
