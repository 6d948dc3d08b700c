import type { Step } from '../../core/list/steps'
import type { Playback } from '../../core/surface/playback'
import type { Definition } from '../../core/table/definition'

/** A step that is played by `play`, which is handed the step's own way of playing. */
export function override(step: Step, play: (playback: Playback, playPlainly: () => void) => void): Step {
  const definition: Definition = {
    ...step.definition,
    play: (ctx, values, playback) => play(playback, () => step.definition.play(ctx, values, playback)),
  }
  return { ...step, definition }
}
