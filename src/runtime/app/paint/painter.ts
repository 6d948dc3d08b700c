import { onScopeDispose, toRaw, watch } from 'vue'
import { toPixelCount } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'
import { compile } from '../../core/list/compile'
import { Incomplete } from '../../core/list/errors'
import type { CanvasError, OnError } from '../../core/list/errors'
import { play } from '../../core/list/play'
import { needsOf, sameSteps } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import type { Surface } from '../../core/surface/surface'
import { warnOnce } from '../../core/warn'
import { noteForDevTools, warnOfIgnoredCss } from '../development/paint'
import { activeTheme, colorsOf } from '../theme'
import { imageCode, layerCode, textCode, wrappingCode } from './code'
import { useFrames } from './frames'
import type { ImageStore } from './images'
import { ListWatcher } from './list-watcher'
import type { Resource } from './resource'
import { capRatio, useDevicePixelRatio } from './screen'
import { contextOf, surfaceOn } from './surfaces'

export interface View extends Size {
  /** Device pixels per CSS pixel. Default: the screen's. */
  ratio?: number
  /** CSS pixels per unit of the drawing. */
  zoom?: number
}

export interface Painted {
  steps: readonly Step[]
  surface: Surface
}

export interface PainterOptions {
  canvas: HTMLCanvasElement
  /** Reactive. Nothing is painted while there is none. */
  view: () => View | undefined
  /** Reactive. Its content is watched too. */
  list: () => unknown
  /** Adds to the list's steps. Nothing is painted while it returns nothing. */
  compose?: (steps: Step[], onError: OnError) => Step[] | undefined
  /**
   * Plays in place of the player, if it returns the steps that it has played. `isSameLook` says that the canvas shows
   * the last paint, with only the steps changed.
   */
  play?: (steps: Step[], surface: Surface, onError: OnError, isSameLook: boolean) => Step[] | undefined
  /** What else a paint must wait for. */
  resources?: (hasTargets: boolean) => Resource[]
  /** `errors` is all that the paint left out; `fresh`, what the paint before it had not. */
  onPaint: (painted: Painted | undefined, errors: CanvasError[], fresh: CanvasError[]) => void
}

/** What a paint would show, to be compared with what the canvas shows. */
interface Frame {
  steps: Step[]
  view: View
  /** Device pixels per unit of the drawing. */
  ratio: number
  errors: CanvasError[]
  /** All that matters besides the steps, as one string. */
  look: string
}

/** Keeps a canvas showing a list, with at most one paint a frame. Ends with the current effect scope. */
export class Painter {
  readonly frames = useFrames(() => this.flush())
  /** While a paint waits for fonts or images: settles when they are in. */
  loaded?: Promise<unknown>
  readonly #options: PainterOptions
  readonly #screenRatio = useDevicePixelRatio()
  images?: ImageStore
  readonly #watcher = new ListWatcher()
  /** Those whose code has loaded. */
  readonly #parts: Pick<Surface, 'imaging' | 'text' | 'withLayers'> = {}
  #isStopped = false
  #isDirty = false
  #shown?: Frame
  #reported = new Set<string>()

  constructor(options: PainterOptions) {
    this.#options = options
    const redraw = (): void => this.redraw()
    watch([options.view, options.list, this.#screenRatio, activeTheme], () => this.invalidate(), { immediate: true })
    options.canvas.addEventListener('contextrestored', redraw)
    onScopeDispose(() => {
      this.#isStopped = true
      this.loaded = undefined
      this.#watcher.unsubscribe()
      options.canvas.removeEventListener('contextrestored', redraw)
    })
  }

  /** Starts on what the list needs, without waiting for a layout and a frame. */
  fetchEarly(withImages: boolean): void {
    const listed = compile(toRaw(this.#options.list()))
    const fetchAll = (): Promise<unknown> => {
      const steps = this.#options.compose?.(listed, () => {}) ?? listed
      return Promise.all(this.#isStopped ? [] : this.#resourcesFor(steps, withImages).map(({ settled }) => settled))
    }
    // The shapes tell of their text, and only the text engine knows which fonts that needs.
    fetchAll().then(fetchAll).then(fetchAll)
  }

  /** Looks at the drawing again in the next frame. */
  invalidate(): void {
    this.#watcher.unsubscribe()
    this.#isDirty = true
    this.frames.request()
  }

  /** Paints in the next frame, changed or not, and tries failed images again. */
  redraw(): void {
    this.#shown = undefined
    this.images?.forgetFailed()
    this.invalidate()
  }

  /** Gives the canvas's pixels back, until the next paint. */
  release(): void {
    this.#shown = undefined
    this.#options.canvas.height = 0
  }

  /** Paints what has loaded so far. The rest follows as usual. */
  paintUnfinished(): void {
    const frame = this.#compose(this.#options.list())
    if (frame) this.#paint(frame)
    this.#shown = undefined
  }

  /** Paints now what is waiting for the next frame. */
  flush(): void {
    const watcher = this.#watcher
    if (this.#isStopped || !(this.#isDirty || watcher.isPolling)) return
    this.#isDirty = false
    this.loaded = undefined
    const list = this.#options.list()
    const frame = this.#compose(list)
    if (frame && !this.#isShown(frame) && this.#load(frame)) {
      this.#paint(frame)
      watcher.sawChange(list)
    }
    else {
      watcher.sawNoChange()
    }

    watcher.unsubscribe()
    if (watcher.isPolling) this.frames.request()
    // A listener may have unmounted the canvas during the paint.
    else if (!this.#isStopped) watcher.subscribe(list, () => this.invalidate())
  }

  #compose(list: unknown): Frame | undefined {
    const { compose } = this.#options
    const view = this.#options.view()
    if (!view) return
    const errors: CanvasError[] = []
    const onError: OnError = error => errors.push(error)
    const listed = compile(toRaw(list), onError, import.meta.dev ? error => warnOnce(error.message) : undefined)
    const steps = compose ? compose(listed, onError) : listed
    const ratio = capRatio((view.ratio || this.#screenRatio.value) * (view.zoom ?? 1), view)
    const look = [view.width, view.height, ratio, activeTheme(), errors].join()
    return steps && { steps, view, ratio, errors, look }
  }

  #isShown({ steps, look }: Frame): boolean {
    return this.#shown?.look === look && sameSteps(this.#shown.steps, steps)
  }

  #imageResources(srcs: Set<string>): Resource[] {
    const code = imageCode()
    this.#parts.imaging = code.value?.imaging
    if (code.value) this.images ??= new code.value.ImageStore()
    return this.images?.load(srcs) ?? [code]
  }

  #textResources(steps: Step[], hasWrapping: boolean): Resource[] {
    const text = textCode()
    const wrapping = hasWrapping ? wrappingCode() : undefined
    this.#parts.text = wrapping?.value?.engine ?? this.#parts.text ?? text.value?.selector
    const fonts = text.value?.prepare(steps, this.#options.canvas) ?? []
    return [text, ...fonts, ...wrapping ? [wrapping, ...wrapping.value?.prepare(steps) ?? []] : []]
  }

  #layerResource(): Resource {
    const code = layerCode()
    this.#parts.withLayers = code.value?.withLayers
    return code
  }

  #resourcesFor(steps: Step[], withImages = true): Resource[] {
    const { imageSrcs, hasImages, hasLayers, hasText, hasWrapping, hasTargets } = needsOf(steps)
    return [
      ...this.#options.resources?.(hasTargets) ?? [],
      ...withImages && hasImages ? this.#imageResources(imageSrcs) : [],
      ...hasLayers ? [this.#layerResource()] : [],
      ...hasText ? this.#textResources(steps, hasWrapping) : [],
    ]
  }

  /** Starts loading what a frame needs, and says whether all of it is in. */
  #load({ steps, errors }: Frame): boolean {
    // As in a component test, where no font or image would ever arrive.
    if (!this.#options.canvas.getContext('2d')) return true
    const resources = this.#resourcesFor(steps)
    const waiting = resources.filter(resource => !resource.done)
    if (waiting.length) {
      // The frame after the wait reads the list anew, so an older list can never paint over a newer one.
      this.loaded = Promise.all(waiting.map(resource => resource.settled)).then(() => this.invalidate())
      return false
    }
    for (const { error, retry } of new Set(resources)) {
      if (error) errors.push(retry ? new Incomplete(error.message) : error)
      retry?.then(() => this.redraw())
    }
    return true
  }

  #surfaceFor({ view, ratio }: Frame): Surface | undefined {
    const { canvas } = this.#options
    for (const side of ['width', 'height'] as const) {
      const pixels = toPixelCount(view[side], ratio)
      if (canvas[side] !== pixels) canvas[side] = pixels
    }
    const ctx = contextOf(canvas)
    if (!ctx) return
    const colors = colorsOf(activeTheme())
    return { ...surfaceOn(ctx, view), ...this.#parts, colors, image: src => this.images?.get(src) }
  }

  #paint(frame: Frame): void {
    const { steps, errors } = frame
    const surface = this.#surfaceFor(frame)
    const started = import.meta.dev ? performance.now() : 0
    const onError: OnError = error => errors.push(error)
    const played = surface && this.#options.play?.(steps, surface, onError, this.#shown?.look === frame.look)
    if (!surface) onError(new Error('The canvas has no 2D context'))
    else if (!played) play(steps, surface, onError)
    if (import.meta.dev && surface) {
      noteForDevTools(this.#options.canvas, played ?? steps, errors, performance.now() - started)
      warnOfIgnoredCss(played ?? steps, surface.colors)
    }

    this.#shown = frame
    const fresh = errors.filter(error => !this.#reported.has(error.message))
    this.#reported = new Set(errors.map(error => error.message))
    this.#options.onPaint(surface && { steps, surface }, errors, fresh)
  }
}
