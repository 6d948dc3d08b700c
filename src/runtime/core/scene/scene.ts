import { compile } from '../list/compile'
import type { OnError } from '../list/errors'
import { fence } from '../list/fence'
import { playSteps } from '../list/play'
import { sameSteps } from '../list/steps'
import type { Step } from '../list/steps'
import { createPlayback } from '../surface/playback'
import type { Playback } from '../surface/playback'
import type { Context, Surface } from '../surface/surface'
import { arrangeOne, ownsContent } from './arrange'
import { Damage } from './damage'
import { EVERYWHERE, widened } from './extent'
import type { Extent } from './extent'
import { Extents } from './extents'
import { flatten } from './flatten'
import { looksTheSame, SceneNode } from './node'
import type { Surroundings, TreeListener } from './node'
import { Notables } from './notables'
import { repaint } from './patch'
import { forEachNode, isShown, shapesAround, shapesIn } from './tree'

/** The shapes whose look a node has a part in: the outermost that arranges it, else itself or those within it. */
function shapesBehind(node: SceneNode): SceneNode[] {
  const owner = shapesAround(node).findLast(ownsContent)
  if (owner) return [owner]
  return node.kind ? [node] : shapesIn(node)
}

function drawnWithin(node: SceneNode): object[] {
  const all: object[] = []
  forEachNode(node, ({ drawn }) => drawn && all.push(drawn))
  return all
}

/** The root of a tree of shapes. It paints them only where they have changed, and only what is in view. */
export class Scene extends SceneNode implements TreeListener {
  readonly notables = new Notables()
  readonly #extents = new Extents()
  readonly #damage = new Damage(this.#extents)
  readonly #onChange: () => void
  /** Shapes that are yet to be arranged, and then to be measured. True stands for all within one too. */
  #unarranged = new Map<SceneNode, boolean>()
  readonly #unmeasured = new Map<SceneNode, boolean>()
  #listed: Step[] = []
  #standIns: Step[] = []
  #facts = ''
  #playback?: Playback

  constructor(onChange: () => void) {
    super()
    this.#onChange = onChange
  }

  override get listener(): TreeListener {
    return this
  }

  changed(node: SceneNode, isNew = false): void {
    if (isNew) {
      this.#extents.forgetSiblingsOf(node)
      this.notables.reorder()
    }
    for (const shape of shapesBehind(node)) this.#unarranged.set(shape, isNew || !!this.#unarranged.get(shape))
    if (node.isHidden) this.#addDamageOf(node)
    this.#onChange()
  }

  leaving(node: SceneNode): void {
    this.#addDamageOf(node)
    this.notables.forget(node)
    this.changed(node, true)
  }

  /**
   * Takes the changes in. Returns steps that stand for the next paint: they need its fonts and its images, and are the
   * same for as long as it would be.
   */
  prepare(given: Step[], onError: OnError, surroundings: Surroundings): Step[] {
    const listed = fence(given)
    const facts = [surroundings.width, surroundings.height, surroundings.zoom].join()
    if (facts !== this.#facts) shapesIn(this).forEach(shape => this.#unarranged.set(shape, true))
    if (facts !== this.#facts || !sameSteps(listed, this.#listed)) this.#damage.addAll()
    this.#facts = facts
    this.#listed = listed

    const unarranged = this.#unarranged
    this.#unarranged = new Map()
    for (const [node, isDeep] of unarranged) {
      if (!isShown(node)) continue
      this.#markAsStale(node, isDeep)
      this.#arrange(node, isDeep, surroundings)
    }
    for (const node of [...this.notables.restless].filter(isShown)) this.#arrangeAgain(node, surroundings)
    this.notables.reportErrors(onError)
    if (unarranged.size || this.#unmeasured.size || this.#damage.isAny) {
      const likeNoOther = compile([{ type: 'beginPath', id: {} }])
      this.#standIns = [...this.notables.demandingSteps(), ...likeNoOther]
    }
    return [...listed, ...this.#standIns]
  }

  /**
   * `isSameLook` says that the canvas still shows the last paint, at the same size and in the same theme. Returns the
   * steps that it has played.
   */
  paint(surface: Surface, scratch: Context, onError: OnError, isSameLook: boolean): Step[] {
    let onScratch: Playback | undefined
    const measuring = (): Playback => {
      onScratch ??= createPlayback({ ...surface, ctx: scratch })
      return onScratch
    }
    for (const [node, isDeep] of this.#unmeasured) {
      if (isShown(node)) this.#extents.update(node, isDeep, measuring)
    }
    for (const node of this.#unmeasured.keys()) this.#damage.add(node)
    this.#unmeasured.clear()
    this.notables.forgetText()

    const patches = this.#damage.take(isSameLook ? this.#playback : undefined)
    const playback = patches ? Object.assign(this.#playback!, surface) : createPlayback(surface)
    this.#playback = playback
    const { scaleX, scaleY, ctx: { canvas } } = playback
    const played = (patches ?? [[0, 0, canvas.width, canvas.height]]).map((patch) => {
      const [x, y, width, height] = patch
      const area = { left: x / scaleX, top: y / scaleY, right: (x + width) / scaleX, bottom: (y + height) / scaleY }
      const steps = this.stepsIn(area, [...this.#listed])
      if (patches) repaint(playback, patch, steps, onError)
      else playSteps(steps, playback, onError)
      return steps
    })
    return played.length === 1 ? played[0]! : played.flat()
  }

  /** Adds the steps of the shapes that may paint in an area. */
  stepsIn(area: Extent, steps: Step[] = []): Step[] {
    const { scaleX = 1, scaleY = 1 } = this.#playback ?? {}
    // Smoothing reaches a pixel further.
    const reach = this.#extents.reach + 2 / Math.min(scaleX, scaleY)
    return flatten(steps, this, this.#extents.near(reach < Infinity ? widened(area, reach) : EVERYWHERE))
  }

  #addDamageOf(node: SceneNode): void {
    for (const shape of shapesBehind(node)) this.#damage.add(shape)
  }

  #markAsStale(node: SceneNode, isDeep: boolean): void {
    this.#damage.add(node)
    this.#unmeasured.set(node, isDeep || ownsContent(node) || !!this.#unmeasured.get(node))
  }

  #arrange(node: SceneNode, isDeep: boolean, surroundings: Surroundings): void {
    const { notables } = this
    const { provisional } = surroundings
    const isWhole = arrangeOne(node, surroundings)
    if (surroundings.provisional > provisional) notables.restless.add(node)
    else if (notables.restless.size) notables.restless.delete(node)
    if (isWhole) return forEachNode(node, within => within.drawn && notables.note(within))
    notables.note(node)
    if (isDeep && node.first) shapesIn(node).forEach(child => this.#arrange(child, true, surroundings))
  }

  #arrangeAgain(node: SceneNode, surroundings: Surroundings): void {
    const before = drawnWithin(node)
    this.#arrange(node, true, surroundings)
    if (!looksTheSame(before, drawnWithin(node))) this.#markAsStale(node, true)
  }
}
