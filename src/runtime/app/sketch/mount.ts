import type { Bounds, Size } from '../../core/geometry/units'
import { composeSketch } from '../../core/sketch/compose'
import { LONGEST_ANIMATION } from '../../core/sketch/define'
import type { CanvasSketch, CanvasSketchContext, SketchControls } from '../../core/sketch/define'
import { seededRandom, SEEDS } from '../../core/sketch/random'
import { colorsOf } from '../theme'
import type { CanvasExportOptions } from '../types'
import { createContainer } from './container'
import type { Container } from './container'
import { watchContexts } from './contexts'
import { propsFor } from './load'

/** All that a mount shows. */
export interface Setting extends Size {
  theme: string
  /** The props, as JSON: what the server was given. */
  json: string
  pixelRatio: number
}

export interface Surroundings extends Pick<CanvasSketchContext, 'still' | 'emit'> {
  parent: HTMLElement
  onLateFont: () => void
  /** Runs before the sketch does. */
  prepare?: (mount: Mount) => void
}

/** A drawing that has not painted for this long has come to rest. */
const QUIET = 150

/** One mount of a sketch in the browser. */
export class Mount {
  readonly sketch: CanvasSketch
  setting: Setting
  /** Settles with `mount`. */
  readonly ready: Promise<unknown>
  controls: SketchControls<Record<string, unknown>> = {}
  readonly container: HTMLDivElement
  readonly #resize: Container['resize']
  readonly #stopping = new AbortController()
  /** Aborted when it stops. */
  readonly signal = this.#stopping.signal
  readonly #unwatch: () => void
  #paints = 0

  constructor(sketch: CanvasSketch, setting: Setting, { parent, still, emit, onLateFont, prepare }: Surroundings) {
    this.sketch = sketch
    this.setting = setting
    const { container, canvas, resize } = createContainer(setting)
    this.container = container
    this.#resize = resize
    parent.append(container)
    prepare?.(this)
    const onPaint = (): number => this.#paints++
    this.#unwatch = watchContexts({ container, onPaint, onLateFont: () => this.isStopped || onLateFont() })
    const { json, ...shown } = setting
    this.ready = this.#start(() => sketch.mount(canvas, {
      ...shown,
      props: propsFor(sketch, json),
      colors: colorsOf(setting.theme) ?? {},
      container,
      random: seededRandom(SEEDS.own),
      still,
      emit: (name, value) => this.isStopped || emit(name, value),
    }))
  }

  get isStopped(): boolean {
    return this.signal.aborted
  }

  /** Whether the sketch has the means to show another setting. It need not follow the pixel ratio. */
  canTake({ theme, json, width, height }: Setting): boolean {
    const { setting, controls: { update, resize } } = this
    const isSameSize = width === setting.width && height === setting.height
    return theme === setting.theme && (json === setting.json || !!update) && (isSameSize || !!resize)
  }

  async take(next: Setting): Promise<void> {
    const { setting, controls } = this
    const { json, width, height, pixelRatio } = next
    this.setting = controls.resize ? next : { ...setting, json }
    const isResized = width !== setting.width || height !== setting.height || pixelRatio !== setting.pixelRatio
    this.#resize(next)
    await Promise.all([
      isResized && controls.resize?.({ width, height, pixelRatio }),
      json !== setting.json && controls.update!(propsFor(this.sketch, json)),
    ])
  }

  /** Settles once nothing is painted any more. Before the first paint it waits, unless the paints cannot be seen. */
  async rest(): Promise<void> {
    const end = performance.now() + LONGEST_ANIMATION
    const seesPaints = !this.sketch.draw
    let before
    do {
      before = this.#paints
      // By a frame, since a background tab has none and so must not be taken to rest.
      await new Promise(resolve => setTimeout(() => requestAnimationFrame(resolve), QUIET))
    } while ((this.#paints > before || (seesPaints && !before)) && performance.now() < end && !this.isStopped)
  }

  /** A new canvas with what it shows now. */
  copy({ scale, region, background = 'transparent' }: CanvasExportOptions = {}): HTMLCanvasElement {
    const { container, setting } = this
    const ratio = scale || setting.pixelRatio
    const area = typeof region === 'object' ? region : { ...setting, x: 0, y: 0 }
    const size = { width: Math.round(area.width * ratio), height: Math.round(area.height * ratio) }
    const ctx = Object.assign(document.createElement('canvas'), size).getContext('2d')!
    ctx.fillStyle = background
    ctx.fillRect(0, 0, size.width, size.height)
    const origin = container.getBoundingClientRect()
    const boxOf = (element: Element): Bounds => {
      const { x, y, width, height } = element.getBoundingClientRect()
      return { x: x - origin.x, y: y - origin.y, width, height }
    }
    composeSketch(ctx, container, area, { boxOf, bitmapOf: canvas => canvas })
    return ctx.canvas
  }

  stop(): void {
    if (this.isStopped) return
    this.#stopping.abort()
    this.ready.then(() => this.controls.stop?.(), () => {}).finally(this.#unwatch)
    this.container.remove()
  }

  async #start(mount: () => ReturnType<CanvasSketch['mount']>): Promise<void> {
    const { random } = Math
    let mounting
    try {
      // For libraries that take no source of their own.
      Math.random = seededRandom(SEEDS.math)
      mounting = mount()
    }
    finally {
      Math.random = random
    }
    const result = await mounting
    this.controls = typeof result === 'function' ? { stop: result } : result ?? {}
  }
}
