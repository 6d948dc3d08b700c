import type { OnError } from '../../core/list/errors'
import { playSteps } from '../../core/list/play'
import type { Step } from '../../core/list/steps'
import { createPlayback } from '../../core/surface/playback'
import type { Playback } from '../../core/surface/playback'
import type { Context } from '../../core/surface/surface'

/** In device pixels. */
export type Patch = [x: number, y: number, width: number, height: number]

const UNMOVED_BY_A_CLIP = new Set(['fillStyle', 'fillRect', 'save', 'restore', 'translate', 'scale', 'globalAlpha'])

const spares = new WeakMap<Playback, Playback>()

function spareOf(playback: Playback): Playback {
  if (!spares.has(playback)) {
    const { width, height } = playback.ctx.canvas
    const canvas = Object.assign(document.createElement('canvas'), { width, height })
    const ctx = canvas.getContext('2d') as unknown as Context
    spares.set(playback, createPlayback({ ...playback, ctx }))
  }
  // The code for text or images may have come since.
  return Object.assign(spares.get(playback)!, { text: playback.text, imaging: playback.imaging })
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
    playback.ctx.drawImage(spare.ctx.canvas as HTMLCanvasElement, ...patch, ...patch)
  })
}
