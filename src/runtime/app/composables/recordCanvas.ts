import { shallowReactive } from 'vue'
import { serverSurface } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { Incomplete } from '../../core/list/errors'
import type { DrawInstruction } from '../../core/list/instructions'
import { record } from '../../core/record/recorder'
import type { RecordedCode } from '../../core/record/recorder'
import { warnOnce } from '../../core/warn'
import { measuringSurface } from '../paint/measuring'
import type { Resource } from '../paint/resource'

interface Attempt {
  list: DrawInstruction[]
  /** The fonts that the code measured with before they were in. */
  waiting: Promise<unknown>[]
}

/** In the list itself, so that it reaches the renderer however the list is copied. */
function markAsFaulty(list: unknown[], fault: string): void {
  shallowReactive(list).push(new Incomplete(fault))
}

function recordInBrowser(code: RecordedCode, size: Size): Attempt {
  const fonts = new Set<Resource>()
  const { list, fault } = record(code, size, {
    canvas: document.createElement('canvas'),
    createMatrix: matrix => DOMMatrix.fromMatrix(matrix),
    measuring: () => measuringSurface(size, fonts),
    warn: warnOnce,
    onLate: late => markAsFaulty(list, late),
  })
  if (fault) markAsFaulty(list, fault)
  return { list, waiting: [...fonts].filter(font => !font.done).map(font => font.settled) }
}

/** Records again until no font is missing, and puts each result into `list`. */
async function recordWithFonts(code: RecordedCode, size: Size, { list, waiting }: Attempt): Promise<void> {
  while (waiting.length) {
    // A frame too, in which code that draws later gives itself away.
    await Promise.all([...waiting, new Promise(requestAnimationFrame)])
    if (list.at(-1) instanceof Incomplete) return
    const attempt = recordInBrowser(code, size)
    Object.assign(list, attempt.list)
    list.length = attempt.list.length
    waiting = attempt.waiting
  }
}

/**
 * Runs synchronous Canvas 2D code, and returns its calls as an instruction list. The size defaults to 300 x 150. If the
 * code measures text before the font has loaded, it runs again later and the same list is updated, so do not copy the
 * list.
 *
 * @example
 * const list = computed(() => recordCanvas((ctx) => {
 *   ctx.fillStyle = 'teal'
 *   ctx.fillRect(0, 0, progress.value * 300, 20)
 * }, { width: 300, height: 20 }))
 */
export function recordCanvas(code: RecordedCode, { width = 300, height = 150 }: Partial<Size> = {}): DrawInstruction[] {
  const size = { width, height }
  if (import.meta.server) return record(code, size, { measuring: serverSurface, warn: warnOnce }).list
  const { list, waiting } = recordInBrowser(code, size)
  if (!waiting.length) return list

  const updated = shallowReactive(list)
  void recordWithFonts(code, size, { list: updated, waiting })
  return updated
}
