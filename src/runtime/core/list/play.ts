import { createPlayback } from '../surface/playback'
import type { Playback } from '../surface/playback'
import type { Surface } from '../surface/surface'
import { instructionError } from './errors'
import type { OnError } from './errors'
import type { Step } from './steps'

export function playSteps(steps: readonly Step[], playback: Playback, onError?: OnError): void {
  for (const step of playback.withLayers?.(steps) ?? steps) {
    try {
      step.definition.play(playback.ctx, step.values, playback)
    }
    catch (error) {
      onError?.(instructionError(step.index, step.type, error))
    }
  }
}

/** Clears the canvas and draws the steps. The one player, for the browser and the server. */
export function play(steps: readonly Step[], surface: Surface, onError?: OnError): void {
  playSteps(steps, createPlayback(surface), onError)
}
