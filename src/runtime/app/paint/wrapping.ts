// Loaded only by pages that wrap text.
import type { Step } from '../../core/list/steps'
import { withWrapping } from '../../core/text/engine'
import { needsLevels } from '../../core/text/needs'
import { onDemand } from './resource'
import type { Resource } from './resource'
import { selector } from './text'

export { withWrapping }

export const engine = withWrapping(selector)

const loadDirection = onDemand(async () => {
  engine.cutter = (await import('../../core/text/bidi-pieces')).cutByDirection
}, 'The code for text from right to left')

/** What the steps must wait for, besides their fonts. */
export const prepare = (steps: readonly Step[]): Resource[] => needsLevels(steps) ? [loadDirection()] : []
