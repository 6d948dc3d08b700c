import type { Size } from '../../core/geometry/units'
import { LONGEST_ANIMATION } from '../../core/sketch/define'
import type { CanvasSketch, CanvasSketchContext, SketchControls } from '../../core/sketch/define'
import { seededRandom, SEEDS } from '../../core/sketch/random'
import { createContainer } from './container'
import { watchContexts } from './contexts'

type Props = Record<string, unknown>
export type Setting = Omit<CanvasSketchContext, 'container' | 'random'> & Size

/** A drawing that has not painted for this long has come to rest. */
const QUIET = 150

/** One mount of a sketch in the browser. */
export class Mount {
  readonly container: HTMLDivElement
  /** Settles with `mount`. */
  readonly ready: Promise<unknown>
  controls: SketchControls<Props> = {}
  isStopped = false
  readonly #unwatch: () => void
  #paints = 0

  constructor(sketch: CanvasSketch, setting: Setting, parent: HTMLElement, onLateFont: () => void) {
    const { container, canvas } = createContainer(setting)
    this.container = container
    parent.append(container)
    this.#unwatch = watchContexts({ container, onLateFont, onPaint: () => this.#paints++ })
    this.ready = this.#start(() => sketch.mount(canvas, { ...setting, container, random: seededRandom(SEEDS.own) }))
  }

  /** Settles once nothing is painted any more. Before the first paint it waits, unless the paints cannot be seen. */
  async rest(seesPaints: boolean): Promise<void> {
    const end = performance.now() + LONGEST_ANIMATION
    let before
    do {
      before = this.#paints
      // By a frame, since a background tab has none and so must not be taken to rest.
      await new Promise(resolve => setTimeout(() => requestAnimationFrame(resolve), QUIET))
    } while ((this.#paints > before || (seesPaints && !before)) && performance.now() < end && !this.isStopped)
  }

  stop(): void {
    if (this.isStopped) return
    this.isStopped = true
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
