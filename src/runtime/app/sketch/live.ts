import { onScopeDispose, shallowRef, watch } from 'vue'
import type { Ref } from 'vue'
import { warnOnce } from '../../core/warn'
import type { LoadError } from '../paint/resource'
import { hasPicture } from '../renderer/download'
import { awaitedCode } from './code'
import { loadSketch } from './load'
import { Mount } from './mount'
import type { Setting, Surroundings } from './mount'

export interface Wanted extends Setting {
  name: string
  /** Whether CSS scales the container. */
  isScaled?: boolean
}

export interface LiveHost {
  /** The element that holds the container. */
  layer: Ref<HTMLElement | undefined>
  /** Nothing while it is not to be mounted yet. */
  wanted: () => Wanted | undefined
  emit: (name: 'rendered' | 'error', error?: Error) => void
  /** For the events that the sketch itself emits. */
  relay: (name: string, value?: unknown) => void
}

const loadScaling = awaitedCode(() => import('./unscale'), 'The code for a scaled sketch')

/** Keeps a sketch mounted, and says when it has taken over from the placeholder. */
export class LiveSketch {
  /** Nothing until it has come to rest or failed. */
  readonly errors = shallowRef<Error[]>()
  readonly hasTakenOver = shallowRef(false)
  readonly exposed = shallowRef<unknown>()
  mount?: Mount
  /** Settles once the latest change has come to rest, or failed. */
  showing?: Promise<void>
  readonly #host: LiveHost
  /** Counts changes, so that work for an earlier one can tell that it is outdated. */
  #turn = 0
  /** A library has measured text in the wrong font, and only a new mount makes it forget that. */
  #hasLateFont = false

  constructor(host: LiveHost) {
    this.#host = host
    // A new pixel ratio is worth a call of `resize`, and not a new mount.
    watch(() => JSON.stringify({ ...host.wanted(), pixelRatio: 0 }), () => this.#change(), { immediate: true })
    watch(() => host.wanted()?.pixelRatio, () => this.mount?.controls.resize && this.#change())
    onScopeDispose(() => {
      this.#turn++
      this.mount?.stop()
    })
  }

  /** Lets the live drawing take over now, if it is there. */
  touch(): void {
    if (this.mount && !this.errors.value?.length) this.hasTakenOver.value = true
  }

  #change(hasLateFont = false): void {
    const wanted = this.#host.wanted()
    if (!wanted) return
    this.#hasLateFont ||= hasLateFont
    const turn = ++this.#turn
    this.showing = this.#attempt(wanted, () => turn === this.#turn)
  }

  async #attempt(wanted: Wanted, isCurrent: () => boolean): Promise<void> {
    try {
      await this.#show(wanted, isCurrent)
      if (!isCurrent()) return
      this.errors.value = []
      this.hasTakenOver.value = true
      this.#host.emit('rendered')
    }
    catch (thrown) {
      if (!isCurrent()) return
      const error = thrown as LoadError
      if (import.meta.dev) warnOnce(`<CanvasSketch drawing="${wanted.name}">: ${error?.message ?? error}`)
      this.errors.value = [error]
      this.#host.emit('error', error)
      error?.retry?.then(() => isCurrent() && this.#change())
    }
  }

  async #show({ name, isScaled, ...setting }: Wanted, isCurrent: () => boolean): Promise<void> {
    const [sketch, scaling] = await Promise.all([loadSketch(name, setting.json), isScaled ? loadScaling() : null])
    const { mount: before } = this
    const kept = before?.sketch === sketch && !this.#hasLateFont ? before : undefined
    // Only what `mount` returns tells whether it can be resized.
    const isSound = kept?.setting.json !== setting.json || await kept.ready.then(() => true, () => false)
    if (!isCurrent()) return
    let mount = kept
    if (mount && isSound && mount.canTake(setting)) {
      // The placeholder shows the props that were.
      if (mount.setting.json !== setting.json) this.touch()
      scaling?.hideScale(mount)
      await mount.take(setting)
    }
    else {
      mount = this.#mountAnew(sketch, setting, scaling?.hideScale)
      await mount.ready
    }
    if (isCurrent()) this.exposed.value = mount.controls.expose
    await mount.rest()
  }

  #mountAnew(sketch: Mount['sketch'], setting: Setting, prepare: Surroundings['prepare']): Mount {
    const parent = this.#host.layer.value!
    const still = hasPicture(parent.parentElement!)
    this.mount?.stop()
    this.exposed.value = undefined
    this.#hasLateFont = false
    const onLateFont = (): void => this.#change(true)
    this.mount = new Mount(sketch, setting, { parent, still, emit: this.#host.relay, onLateFont, prepare })
    if (!still) this.hasTakenOver.value = true
    return this.mount
  }
}
