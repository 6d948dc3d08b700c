import { onScopeDispose, shallowRef, watch } from 'vue'
import type { Ref } from 'vue'
import { sketches } from '#build/canvas/sketches.mjs'
import type { Size } from '../../core/geometry/units'
import type { CanvasSketch } from '../../core/sketch/define'
import { hasPicture } from '../renderer/download'
import { colorsOf } from '../theme'
import { loadLikelyFonts } from './fonts'
import { Mount } from './mount'

/** All that mounts a sketch anew when it changes. */
export interface Wanted extends Size {
  name: string
  theme: string
}

export interface LiveHost {
  /** The element that holds the container. */
  layer: Ref<HTMLElement | undefined>
  /** Nothing while it is not to be mounted yet. */
  wanted: () => Wanted | undefined
  /** The props, as JSON: what the server was given, and a copy that a library may change. */
  json: () => string
  zoom: () => number
  emit: (name: 'rendered' | 'error', error?: Error) => void
}

function propsFor({ props: defaults }: CanvasSketch, json: string): Record<string, unknown> {
  const given = JSON.parse(json) as Record<string, unknown>
  const entries = Object.entries(defaults).map(([name, preset]) => [name, given[name] ?? preset])
  return JSON.parse(JSON.stringify(Object.fromEntries(entries)))
}

/** Keeps a sketch mounted, and says when it has taken over from the placeholder. */
export class LiveSketch {
  /** Nothing until it has come to rest or failed. */
  readonly errors = shallowRef<Error[]>()
  readonly hasTakenOver = shallowRef(false)
  readonly #host: LiveHost
  #mount?: Mount
  #sketch?: CanvasSketch
  /** Counts changes, so that work for an earlier one can tell that it is outdated. */
  #turn = 0

  constructor(host: LiveHost) {
    this.#host = host
    watch(() => JSON.stringify(host.wanted()), () => this.#attempt(), { immediate: true })
    watch(host.json, () => this.#attempt(true))
    onScopeDispose(() => {
      this.#turn++
      this.#mount?.stop()
    })
  }

  /** Lets the live drawing take over now, if it is there. */
  touch(): void {
    if (this.#mount && !this.errors.value?.length) this.hasTakenOver.value = true
  }

  async #attempt(mayUpdate = false): Promise<void> {
    const wanted = this.#host.wanted()
    if (!wanted) return
    this.#turn++
    const turn = this.#turn
    const isCurrent = (): boolean => turn === this.#turn
    try {
      await this.#show(wanted, mayUpdate, isCurrent)
      if (!isCurrent()) return
      this.errors.value = []
      this.hasTakenOver.value = true
      this.#host.emit('rendered')
    }
    catch (error) {
      if (!isCurrent()) return
      this.errors.value = [error as Error]
      this.#host.emit('error', error as Error)
    }
  }

  async #show({ name, ...wanted }: Wanted, mayUpdate: boolean, isCurrent: () => boolean): Promise<void> {
    const { layer, json, zoom } = this.#host
    const info = sketches[name]
    if (!info) throw new Error(`There is no sketch named "${name}"`)
    const update = mayUpdate && this.#sketch && this.#mount?.controls.update
    if (!update) this.#sketch = undefined
    const [{ default: sketch }] = await Promise.all([info.load(), loadLikelyFonts(info.words + json().toLowerCase())])
    if (!isCurrent()) return
    const props = propsFor(sketch, json())
    if (update) {
      // The placeholder shows the props that were.
      this.touch()
      await this.#mount!.controls.update!(props)
      return this.#mount!.rest(false)
    }

    const still = hasPicture(layer.value!.parentElement!)
    const setting = {
      ...wanted,
      props,
      still,
      colors: colorsOf(wanted.theme) ?? {},
      pixelRatio: devicePixelRatio * zoom(),
    }
    this.#mount?.stop()
    const mount = new Mount(sketch, setting, layer.value!, () => mount.isStopped || this.#attempt())
    this.#mount = mount
    this.#sketch = sketch
    if (!still) this.hasTakenOver.value = true
    await mount.ready
    await mount.rest(!sketch.draw)
  }
}
