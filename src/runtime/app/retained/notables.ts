import type { OnError } from '../../core/list/errors'
import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { isButton } from '../input/keyboard'
import type { SceneNode } from '../shapes/node'
import { forEachShape, isShown } from './changes'

function setMember<Member>(set: Set<Member>, member: Member, belongs: boolean): void {
  if (belongs) set.add(member)
  else if (set.size) set.delete(member)
}

/** The few shapes of a scene that each frame must know of, so that no frame has to look at all. */
export class Notables {
  /** Those whose arrangement is to be asked for again before each paint. */
  readonly restless = new Set<SceneNode>()
  readonly #faulty = new Set<SceneNode>()
  readonly #withImages = new Set<SceneNode>()
  /** Since the last paint. The fonts of the others are in. */
  readonly #withNewText = new Set<SceneNode>()
  readonly #buttons = new Set<SceneNode>()
  readonly #listeners = new Set<SceneNode>()
  #ordered?: SceneNode[]

  note(node: SceneNode): void {
    const shape = node.drawn!
    const isPlain = shape.before.length === 2 && typeof (shape.props as { fill?: unknown }).fill !== 'object'
      && shape.kind.name === 'CanvasRect'
    const needs = isPlain ? undefined : needsOf(shape.before)
    setMember(this.#faulty, node, !!shape.errors)
    setMember(this.#withImages, node, !!needs?.hasImages)
    setMember(this.#withNewText, node, !!needs?.hasText)
    setMember(this.#listeners, node, shape.listens)
    const wasButton = this.#buttons.has(node)
    setMember(this.#buttons, node, shape.listens && isButton(shape))
    if (wasButton || this.#buttons.has(node)) this.#ordered = undefined
  }

  noteArranged(node: SceneNode, isSettled: boolean): void {
    setMember(this.restless, node, !isSettled)
    forEachShape(node, within => this.note(within))
  }

  forget(node: SceneNode): void {
    const sets = [this.restless, this.#faulty, this.#withImages, this.#withNewText, this.#buttons, this.#listeners]
    forEachShape(node, within => sets.forEach(set => set.delete(within)))
    this.#ordered = undefined
  }

  forgetText(): void {
    this.#withNewText.clear()
  }

  reportErrors(onError: OnError): void {
    for (const node of this.#faulty) {
      if (isShown(node)) node.drawn!.errors!.forEach(onError)
    }
  }

  loadingSteps(): Step[] {
    return [...this.#withImages, ...this.#withNewText].flatMap(node => [...node.drawn!.before, ...node.drawn!.after])
  }

  /** The buttons in template order, or else any one shape that listens. */
  listening(allShapes: () => SceneNode[]): SceneNode[] {
    const [any] = this.#listeners
    if (this.#buttons.size > 1) this.#ordered ??= allShapes().filter(node => this.#buttons.has(node))
    const buttons = (this.#buttons.size > 1 ? this.#ordered! : [...this.#buttons]).filter(isShown)
    return buttons.length || !any ? buttons : [any].filter(node => !this.#buttons.has(node))
  }
}
