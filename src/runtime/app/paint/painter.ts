import { isReactive, nextTick, onScopeDispose, ReactiveEffect, shallowRef, toRaw, watch } from 'vue'
import type { ShallowRef } from 'vue'
import { hasThemes, themes } from '#build/canvas/options.mjs'
import { toPixelCount } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'
import { compile } from '../../core/list/compile'
import type { CanvasError, OnError } from '../../core/list/errors'
import { play } from '../../core/list/play'
import { needsOf, sameSteps } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import type { Context, Surface } from '../../core/surface/surface'
import { activeTheme } from '../theme'
import { warn } from '../development/warn'
import { noteForDevTools, warnOfIgnoredCss } from '../development/paint'
import { loadImage } from './images'
import { loadResource } from './resource'
import type { ImageResource, Resource } from './resource'
import { capRatio, useDevicePixelRatio } from './screen'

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
  compose?: (steps: Step[], report: OnError) => Step[] | undefined
  /** What else a paint must wait for. */
  resources?: (hasTargets: boolean) => Resource[]
  /** `errors` is all that the paint left out; `fresh`, what the paint before it had not. */
  onPaint: (painted: Painted | undefined, errors: CanvasError[], fresh: CanvasError[]) => void
}

export interface Painter {
  /** While set, runs at the start of every frame. What it changes is painted in that frame. */
  ticker: ShallowRef<((time: number) => void) | undefined>
  /** Looks at the drawing again in the next frame. */
  invalidate: () => void
  /** Paints in the next frame, changed or not, and tries failed images again. */
  redraw: () => void
  /** Paints now what is waiting for the next frame. */
  flush: () => void
}

const SPARE_IMAGES = 64
const STEPS_PER_POLL = 500
const MAX_POLLS = 30

let text: Resource<typeof import('./text')> | undefined

/** Keeps a canvas showing a list, with at most one paint a frame. Ends with the current effect scope. */
export function createPainter(options: PainterOptions): Painter {
  const { canvas } = options
  const ticker: Painter['ticker'] = shallowRef()
  const screenRatio = useDevicePixelRatio()
  const images = new Map<string, ImageResource>()
  const theme = (): string => hasThemes ? activeTheme() : ''
  let frame = 0
  let stopped = false
  let dirty = false
  let polls = 0
  let subscription: ReactiveEffect | undefined
  let shown: { steps: Step[], look: string } | undefined
  let reported = new Set<string>()

  function schedule(): void {
    if (stopped) return
    frame ||= requestAnimationFrame(async (time) => {
      frame = 0
      if (ticker.value) {
        schedule()
        ticker.value(time)
        // Lets Vue pass the changes on. Microtasks run before the frame is shown.
        await nextTick()
      }
      flush()
    })
  }

  function invalidate(): void {
    subscription?.stop()
    dirty = true
    schedule()
  }

  function redraw(): void {
    shown = undefined
    for (const [src, image] of images) if (image.error) images.delete(src)
    invalidate()
  }

  function resourcesOf(steps: Step[]): Resource[] {
    const { imageSrcs: sources, hasText, hasTargets } = needsOf(steps)
    const resources = options.resources?.(hasTargets) ?? []
    for (const src of images.keys()) if (images.size > sources.size + SPARE_IMAGES && !sources.has(src)) images.delete(src)
    for (const src of sources) resources.push(images.get(src) ?? images.set(src, loadImage(src)).get(src)!)
    return hasText ? resources.concat(text ??= loadResource(import('./text'), 'The text engine'), text.value?.prepare(steps, canvas) ?? []) : resources
  }

  /** Paints, if anything has changed and all is loaded. Says whether anything had changed. */
  function update(view: View, list: unknown): boolean {
    const errors: CanvasError[] = []
    const report: OnError = error => errors.push(error)
    const listed = compile(toRaw(list), report, import.meta.dev ? error => warn(error.message) : undefined)
    const steps = options.compose ? options.compose(listed, report) : listed
    const ratio = capRatio((view.ratio || screenRatio.value) * (view.zoom ?? 1), view)
    const look = [view.width, view.height, ratio, theme(), errors].join()
    if (!steps || (shown?.look === look && sameSteps(shown.steps, steps))) return false

    const resources = resourcesOf(steps)
    // The frame after the wait reads the list anew, so an older list can never paint over a newer one.
    const waiting = resources.filter(resource => !resource.done)
    if (waiting.length) {
      Promise.all(waiting.map(resource => resource.settled)).then(invalidate)
      return false
    }
    for (const { error } of new Set(resources)) if (error) report(error)

    for (const side of ['width', 'height'] as const) {
      const pixels = toPixelCount(view[side], ratio)
      if (canvas[side] !== pixels) canvas[side] = pixels
    }
    const ctx = canvas.getContext('2d') as unknown as Context | null
    const surface: Surface | null = ctx && {
      ...view, ctx, text: text?.value?.engine, colors: themes[theme()], createPath: data => new Path2D(data), image: src => images.get(src)?.value,
    }
    const started = import.meta.dev ? performance.now() : 0
    if (surface) play(steps, surface, report)
    else report(new Error('The canvas has no 2D context'))
    if (import.meta.dev && surface) {
      noteForDevTools(canvas, { duration: performance.now() - started, instructions: steps.length, warnings: errors.map(error => error.message) })
      warnOfIgnoredCss(steps, surface.colors)
    }

    shown = { steps, look }
    const fresh = errors.filter(error => !reported.has(error.message))
    reported = new Set(errors.map(error => error.message))
    options.onPaint(surface ? { steps, surface } : undefined, errors, fresh)
    return true
  }

  /**
   * Subscribing to every field of a long reactive list costs many times its paint. So while such a list keeps
   * changing, its raw form is compared each frame instead, and the subscription is made once it has come to rest.
   */
  function flush(): void {
    if (stopped || !(dirty || polls)) return
    dirty = false
    const view = options.view()
    const list = options.list()
    if (view && update(view, list)) polls = Math.min(isReactive(list) ? MAX_POLLS : 1, Math.floor(shown?.steps.length as number / STEPS_PER_POLL)) || 0
    else if (polls) polls--
    subscription?.stop()
    if (polls) return schedule()
    if (stopped) return
    subscription = new ReactiveEffect(() => compile(list))
    subscription.scheduler = invalidate
    subscription.run()
  }

  watch([options.view, options.list, screenRatio, theme], invalidate, { immediate: true })
  watch(ticker, schedule)
  canvas.addEventListener('contextrestored', redraw)
  onScopeDispose(() => {
    stopped = true
    cancelAnimationFrame(frame)
    subscription?.stop()
    canvas.removeEventListener('contextrestored', redraw)
  })
  return { ticker, invalidate, redraw, flush }
}
