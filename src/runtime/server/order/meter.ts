import type { Step } from '../../core/list/steps'
import type { Meter } from '../../core/surface/surface'
import type { CanvasLimits } from './limits'
import { Overrun } from './refusal'

/** Microseconds, as measured on Node on a small machine and rounded up. */
const COST = {
  shape: 25,
  span: 10,
  measure: 30,
  step: 1.5,
  /** For each character of path data. */
  path: 0.5,
  /** For each character, in Latin text and in any other. */
  reading: { latin: 0.2, other: 1 },
  shaping: { latin: 0.25, other: 1 },
  /** For each change of script in a text that is read, whose measures may all be known already. */
  readChange: 5,
  /** For each change of script in one measure, and for each pair of those. */
  change: 6,
  changes: 0.0025,
}

const NOT_LATIN = /[^\0-\u024F\u2010-\u2027]/
const FIRST_CJK = 0x2E80

/** Near enough: Unicode gives most scripts a block of 128. */
function changesOfScriptIn(text: string): number {
  const letters = text.replaceAll(' ', '')
  const blockAt = (index: number): number => Math.min(letters.charCodeAt(index), FIRST_CJK) >> 7
  let changes = 0
  for (let index = 1; index < letters.length; index++) changes += Number(blockAt(index) !== blockAt(index - 1))
  return changes
}

const scriptOf = (text: string): 'latin' | 'other' => NOT_LATIN.test(text) ? 'other' : 'latin'

/**
 * Bounds one layout, also where no process can be killed for it. Each part pays its estimate beforehand, so the same
 * drawing passes or fails on every machine, and where the clock stands still.
 */
export function createMeter(limits: CanvasLimits, limit: 'maxLayoutTime' | 'timeout' = 'maxLayoutTime'): Meter {
  let left = limits[limit] * 1000
  function spend(microseconds: number): void {
    left -= microseconds
    if (left >= 0) return
    throw new Overrun(`Its text and boxes would take longer than the limit ${limit} of ${limits[limit]} ms`)
  }

  return {
    arrange: shapes => spend(shapes * COST.shape),
    read(text, spans) {
      const script = scriptOf(text)
      spend(spans * COST.span + text.length * COST.reading[script])
      if (script === 'other') spend(changesOfScriptIn(text) * COST.readChange)
    },
    measure(text) {
      const script = scriptOf(text)
      const changes = script === 'other' ? changesOfScriptIn(text) : 0
      spend(COST.measure + text.length * COST.shaping[script] + changes * (COST.change + changes * COST.changes))
    },
    step: count => spend(count * COST.step),
    trace(steps: readonly Step[]) {
      for (const { values } of steps) spend(COST.step + ('path' in values ? values.path?.length ?? 0 : 0) * COST.path)
    },
  }
}
