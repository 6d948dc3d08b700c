import type { OnError } from '../list/errors'
import { playSteps } from '../list/play'
import type { Step } from '../list/steps'
import { createPlayback } from '../surface/playback'
import type { Playback } from '../surface/playback'

/** In device pixels. */
export type Patch = [x: number, y: number, width: number, height: number]

const UNMOVED_BY_A_CLIP = new Set(['fillStyle', 'fillRect', 'save', 'restore', 'translate', 'scale', 'globalAlpha'])

const spares = new WeakMap<Playback, Playback>()

function spareOf(playback: Playback): Playback {
  if (!spares.has(playback)) {
    const { ctx } = playback.createLayer(playback.ctx.canvas)
    spares.set(playback, createPlayback({ ...playback, ctx }))
  }
  // Their code may have come since.
  const { text, imaging, withLayers } = playback
  return Object.assign(spares.get(playback)!, { text, imaging, withLayers })
}

function replace(playback: Playback, patch: Patch, clips: boolean, paint: () => void): void {
  const { ctx, scaleX, scaleY } = playback
  ctx.save()
  ctx.resetTransform()
  ctx.clearRect(...patch)
  ctx.beginPath()
  if (clips) {
    ctx.rect(...patch)
    ctx.clip()
  }
  ctx.scale(scaleX, scaleY)
  paint()
  ctx.restore()
  playback.selected = undefined
}

/**
 * Paints one patch of a canvas anew. A clip changes how the edges of a path that it cuts are smoothed, so anything but
 * upright rectangles is painted whole on a spare canvas, and copied.
 */
export function repaint(playback: Playback, patch: Patch, steps: Step[], onError: OnError): void {
  const isPlain = steps.every(
    ({ type, values }) => UNMOVED_BY_A_CLIP.has(type) && !('gradient' in values || 'pattern' in values),
  )
  if (isPlain) return replace(playback, patch, true, () => playSteps(steps, playback, onError))
  const spare = spareOf(playback)
  replace(spare, patch, false, () => playSteps(steps, spare, onError))
  replace(playback, patch, false, () => {
    playback.ctx.resetTransform()
    playback.ctx.drawImage(spare.ctx.canvas, ...patch, ...patch)
  })
}
