// Mistakes in a composable's options that would otherwise give a blank or a default picture.
import { warnOnce } from '../../core/warn'

const KNOWN = ['drawing', 'props', 'instructions', 'width', 'height', 'format', 'alt', 'key', 'scale', 'theme']
const EXAMPLE = '{ drawing: \'post\', props: { title } }'

export function checkOptions(options: unknown): void {
  const keys = typeof options === 'object' ? Object.keys(options ?? {}) : []
  if (!keys.includes('drawing') && !keys.includes('instructions')) {
    throw new TypeError(`Give the options as one object with "drawing" or "instructions", such as ${EXAMPLE}`)
  }
  const stray = keys.find(key => !KNOWN.includes(key))
  if (stray) warnOnce(`"${stray}" is not an option, and is ignored. A drawing's props go in "props": ${EXAMPLE}`)
}
