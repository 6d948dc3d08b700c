import { IDENTITY } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import { reachOfEffect } from '../list/reach'
import { closesState } from '../list/steps'
import type { Step } from '../list/steps'
import { transformBy } from '../list/transform'
import { resolveFilter } from '../surface/css'
import { resetPlayback } from '../surface/playback'
import type { Playback } from '../surface/playback'
import type { Context, Layer } from '../surface/surface'
import { fail } from '../table/fields'
import { TABLE } from '../table/table'

/** What the context's state is made of, as far as a layer needs to know. */
interface State {
  matrix: Matrix
  /** The latest step of each type that sets a property. */
  settings: Partial<Record<Step['type'], Step>>
}

interface OpenLayer extends Layer {
  outer: Context
  filter: string
}

/** These apply to a layer as a whole, and start afresh within it. */
const OF_THE_LAYER = new Set<Step['type']>([
  'globalAlpha', 'globalCompositeOperation', 'filter', 'shadowColor', 'shadowBlur', 'shadowOffsetX', 'shadowOffsetY',
])
/** These carry on within it. So does the font, which the playback holds. */
const INHERITED = new Set<Step['type']>([
  'fillStyle', 'strokeStyle', 'lineWidth', 'lineCap', 'lineJoin', 'miterLimit', 'setLineDash', 'lineDashOffset',
  'imageSmoothingEnabled', 'imageSmoothingQuality', 'fontKerning', 'textAlign', 'textBaseline', 'textRendering',
  'direction', 'letterSpacing', 'wordSpacing',
])

const START: State = { matrix: IDENTITY, settings: {} }
/** Of all layers that are open at once. The first is always allowed. */
const MAX_PIXELS = 32_000_000
/** In pixels around the canvas, from where a layer's blur or shadow may reach into it. */
const MAX_MARGIN = 256

/** Plays steps with the playback's context swapped for a layer's, from each `beginLayer` to its end. */
class Layering {
  #state = START
  /** With its layer, where a `beginLayer` saved it. */
  #saved: { state: State, layer?: OpenLayer }[] = []
  /** One for each depth, used again. */
  readonly #layers: Layer[] = []
  #depth = 0
  #margin = 0

  play(step: Step, playback: Playback): void {
    const { type } = step
    if (type === 'beginLayer') return this.#begin(step, playback)
    if (closesState(step)) return this.#close(step, playback)
    if (type === 'reset') this.#abandon(playback)
    if (type === 'save') this.#saved.push({ state: this.#state })
    if (type === 'putImageData' && this.#depth) fail('cannot be used within a layer', 'type')
    const { matrix, settings } = this.#state
    const transformed = transformBy(matrix, step)
    if (transformed) this.#state = { matrix: transformed, settings }
    else if (INHERITED.has(type) || OF_THE_LAYER.has(type)) this.#note(step)
    if (type === 'setTransform' || type === 'resetTransform') this.#applyTransform(playback)
    else step.definition.play(playback.ctx, step.values, playback)
  }

  /** A layer that the list leaves open ends with it. */
  finish(playback: Playback): void {
    while (this.#depth) this.#pop(playback)
  }

  #note(step: Step): void {
    this.#state = { ...this.#state, settings: { ...this.#state.settings, [step.type]: step } }
  }

  #applyTransform({ ctx, scaleX, scaleY }: Playback): void {
    const { a, b, c, d, e, f } = this.#state.matrix
    const margin = this.#depth ? this.#margin : 0
    ctx.setTransform(a * scaleX, b * scaleY, c * scaleX, d * scaleY, e * scaleX + margin, f * scaleY + margin)
  }

  #begin(step: Step & { type: 'beginLayer' }, playback: Playback): void {
    const state = this.#state
    const outer = playback.ctx
    const settings = Object.values(state.settings)
    const saved: { state: State, layer?: OpenLayer } = { state }
    this.#saved.push(saved)
    TABLE.save.play(outer, {}, playback)
    const reach = [...settings, step].reduce((sum, one) => sum + reachOfEffect(one, playback), 0)
    const layer = this.#takeLayer(playback, reach)
    const filters = [step.values.filter, (state.settings.filter as Step & { type: 'filter' })?.values.value]
    saved.layer = { ...layer, outer, filter: filters.filter(one => one && one !== 'none').join(' ') }
    this.#depth++

    const inherited = settings.filter(({ type }) => INHERITED.has(type))
    this.#state = { matrix: state.matrix, settings: Object.fromEntries(inherited.map(one => [one.type, one])) }
    resetPlayback({ ...playback, ctx: layer.ctx })
    playback.ctx = layer.ctx
    playback.selected = undefined
    this.#applyTransform(playback)
    for (const { definition, values } of inherited) definition.play(layer.ctx, values, playback)
  }

  #takeLayer({ ctx: { canvas }, scaleX, scaleY, createLayer }: Playback, reach: number): Layer {
    const wanted = Math.min(MAX_MARGIN, Math.ceil(reach * Math.max(scaleX, scaleY)))
    if (!this.#depth && wanted > this.#margin) {
      // Doubled, so that layers are made anew only a few times.
      this.#margin = Math.min(MAX_MARGIN, Math.max(wanted, 2 * this.#margin))
      this.#layers.length = 0
    }
    const added = this.#depth ? 0 : 2 * this.#margin
    const size = { width: canvas.width + added, height: canvas.height + added }
    if (this.#depth && (this.#depth + 1) * size.width * size.height > MAX_PIXELS) {
      fail(`opens layer ${this.#depth + 1}, and all that are open may have ${MAX_PIXELS} pixels together`, 'type')
    }
    this.#layers[this.#depth] ??= createLayer(size)
    return this.#layers[this.#depth]!
  }

  #close({ type }: Step, playback: Playback): void {
    const isLayer = !!this.#saved.at(-1)?.layer
    this.#pop(playback)
    if (isLayer && type === 'restore') fail('has ended a layer, which is for endLayer to do', 'type')
    if (!isLayer && type === 'endLayer') fail('has met no open layer, or a save within one', 'type')
  }

  #pop(playback: Playback): void {
    const { state = this.#state, layer } = this.#saved.pop() ?? {}
    this.#state = state
    if (layer) {
      const { outer } = layer
      this.#depth--
      playback.ctx = outer
      outer.setTransform(1, 0, 0, 1, 0, 0)
      if (layer.filter) outer.filter = resolveFilter(layer.filter, playback)
      const corner = this.#depth ? 0 : -this.#margin
      outer.drawImage(layer.source(), corner, corner, layer.ctx.canvas.width, layer.ctx.canvas.height)
    }
    TABLE.restore.play(playback.ctx, {}, playback)
  }

  #abandon(playback: Playback): void {
    playback.ctx = this.#saved.find(({ layer }) => layer)?.layer!.outer ?? playback.ctx
    this.#state = START
    this.#saved = []
    this.#depth = 0
  }
}

export function withLayers(steps: readonly Step[]): readonly Step[] {
  if (!steps.some(({ type }) => type === 'beginLayer')) return steps
  const layering = new Layering()
  const playedBy = (step: Step, play: (playback: Playback) => void): Step =>
    ({ ...step, definition: { ...step.definition, play: (_ctx, _values, playback) => play(playback) } })
  return [
    ...steps.map(step => playedBy(step, playback => layering.play(step, playback))),
    playedBy(steps.at(-1)!, playback => layering.finish(playback)),
  ]
}
