// Loaded only for a scene that changes, or is large.
import type { Point } from '../../core/geometry/units'
import { compile } from '../../core/list/compile'
import type { OnError } from '../../core/list/errors'
import { playSteps } from '../../core/list/play'
import { sameSteps } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { createPlayback } from '../../core/surface/playback'
import type { Playback } from '../../core/surface/playback'
import type { Surface } from '../../core/surface/surface'
import { useScratch } from '../input/targets'
import { shapesIn } from '../shapes/node'
import type { SceneNode } from '../shapes/node'
import { allShapesIn } from '../shapes/scene'
import type { Scene } from '../shapes/scene'
import { addNode, addShape, arrange } from '../shapes/tree'
import type { Surroundings } from '../shapes/tree'
import { isShown, isWithin, looksTheSame, shapesBehind } from './changes'
import { Damage } from './damage'
import { EVERYWHERE, widened } from '../../core/scene/extent'
import type { Extent } from '../../core/scene/extent'
import { Extents } from './extents'
import { Notables } from './notables'
import { repaint } from './patch'

/** Paints a scene only where it has changed, and only what is in view. */
export class RetainedScene {
  readonly #scene: Scene
  readonly #extents = new Extents()
  readonly #damage = new Damage(this.#extents)
  readonly #notables = new Notables()
  /** Shapes that are yet to be arranged, and then to be measured. True stands for all within one too. */
  #unarranged = new Map<SceneNode, boolean>()
  readonly #unmeasured = new Map<SceneNode, boolean>()
  #listed: Step[] = []
  #surroundings = ''
  #playback?: Playback

  constructor(scene: Scene) {
    this.#scene = scene
  }

  changed(node: SceneNode, isNew = false): void {
    if (isNew) this.#extents.forgetSiblingsOf(node)
    for (const shape of shapesBehind(node)) this.#unarranged.set(shape, isNew || !!this.#unarranged.get(shape))
  }

  leaving(node: SceneNode): void {
    for (const shape of shapesBehind(node)) this.#damage.add(shape)
    this.#notables.forget(node)
    this.#extents.forgetSiblingsOf(node)
    this.changed(node)
  }

  /** Takes the changes in. Returns steps that stand for the next paint: it needs their fonts and their images. */
  prepare(listed: Step[], onError: OnError, surroundings: Surroundings): Step[] {
    const { root } = this.#scene
    const facts = [surroundings.width, surroundings.height, surroundings.zoom].join()
    if (facts !== this.#surroundings) this.changed(root, true)
    if (facts !== this.#surroundings || !sameSteps(listed, this.#listed)) this.#damage.addAll()
    this.#surroundings = facts
    this.#listed = listed

    const unarranged = this.#unarranged
    this.#unarranged = new Map()
    for (const [node, isDeep] of unarranged) {
      if (isWithin(node, root)) this.#arrange(node, isDeep || !!node.shape!.kind.arrange, surroundings)
    }
    // These follow the groups around them, or wait for a file.
    for (const node of [...this.#notables.restless]) this.#arrange(node, true, surroundings)
    this.#scene.listening = this.#notables.listening(() => allShapesIn(root))
    this.#notables.reportErrors(onError)
    // A step like no other, so that the painter takes the frame for a new one.
    const marker = this.#damage.isAny || this.#unmeasured.size ? compile([{ type: 'beginPath', id: {} }]) : []
    return [...listed, ...this.#notables.loadingSteps(), ...marker]
  }

  /** `isSameLook` says that the canvas still shows the last paint, at the same size and in the same theme. */
  paint(surface: Surface, onError: OnError, isSameLook: boolean): void {
    const measuring = createPlayback({ ...surface, ctx: useScratch() })
    for (const [node, isDeep] of this.#unmeasured) this.#extents.update(node, isDeep, measuring)
    for (const node of this.#unmeasured.keys()) this.#damage.add(node)
    this.#unmeasured.clear()
    this.#notables.forgetText()

    const patches = this.#damage.take(isSameLook ? this.#playback : undefined)
    if (!patches) {
      this.#playback = createPlayback(surface)
      return playSteps(
        this.#stepsIn({ left: 0, top: 0, right: surface.width, bottom: surface.height }),
        this.#playback,
        onError,
      )
    }
    const playback = Object.assign(this.#playback!, surface)
    for (const patch of patches) {
      const [x, y, width, height] = patch
      const { scaleX, scaleY } = playback
      const area = { left: x / scaleX, top: y / scaleY, right: (x + width) / scaleX, bottom: (y + height) / scaleY }
      repaint(playback, patch, this.#stepsIn(area), onError)
    }
  }

  /** The steps that may paint at a point, or all of them. Nothing before its own first paint. */
  stepsAt(point?: Point): Step[] | undefined {
    return this.#playback && this.#stepsIn(
      point ? { left: point.x, top: point.y, right: point.x, bottom: point.y } : EVERYWHERE,
    )
  }

  /** The steps of one shape, after those that put it in its place. */
  stepsOf(node?: SceneNode): Step[] | undefined {
    if (!this.#playback) return
    if (!node?.drawn) return this.#listed
    const steps: Step[] = []
    const around: SceneNode[] = []
    for (let above = node.parent; above; above = above.parent) around.unshift(above)
    for (const { drawn } of around) {
      if (drawn) addShape(steps, drawn, 1)
    }
    if (isShown(node) && shapesIn(node).every(child => child.drawn)) addNode(steps, node)
    return steps
  }

  #stepsIn(area: Extent): Step[] {
    const steps = [...this.#listed]
    // Smoothing reaches a pixel further.
    const pixel = 2 / Math.min(this.#playback!.scaleX, this.#playback!.scaleY)
    const reach = this.#extents.reach + pixel
    this.#extents.collect(steps, this.#scene.root, reach < Infinity ? widened(area, reach) : EVERYWHERE)
    return steps
  }

  #arrange(node: SceneNode, isDeep: boolean, surroundings: Surroundings): void {
    const isSame = !isDeep && looksTheSame(node)
    if (!isSame) {
      this.#damage.add(node)
      this.#unmeasured.set(node, isDeep || !!this.#unmeasured.get(node))
    }
    if (isDeep) return this.#arrangeWithin(node, surroundings)
    node.drawn = node.shape
    this.#notables.note(node)
  }

  #arrangeWithin(node: SceneNode, surroundings: Surroundings): void {
    if (node.shape!.kind.arrange) return this.#notables.noteArranged(node, arrange(node, surroundings))
    node.drawn = node.shape
    this.#notables.note(node)
    if (node.first) shapesIn(node).forEach(child => this.#arrangeWithin(child, surroundings))
  }
}
