import { compile } from '../../../core/list/compile'
import { packSteps } from '../../order/job'
import type { Job } from '../../order/job'

const SIZE = { width: 1200, height: 630 }

/** What a spare process draws first. That loads the default font, and has V8 compile the encoder. */
export function rehearsal(): Job {
  const steps = compile([
    { type: 'fillStyle', color: '#fff' },
    { type: 'fillRect', x: 0, y: 0, ...SIZE },
    { type: 'fillStyle', color: '#000' },
    { type: 'font', value: 'bold 96px sans-serif' },
    { type: 'textBox', text: 'A line of text that is long enough to wrap', x: 0, y: 0, ...SIZE },
  ])
  return { ...SIZE, scale: 1, format: 'png', strict: false, list: packSteps(steps), images: [] }
}
