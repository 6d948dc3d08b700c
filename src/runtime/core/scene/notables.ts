import type { OnError } from '../list/errors'
import { needsOf } from '../list/steps'
import type { Step } from '../list/steps'
import { listens } from '../shapes/props'
import type { SceneNode } from './node'
import { forEachNode, isShown } from './tree'

function setMember<Member>(set: Set<Member>, member: Member, belongs: boolean): void {
  if (belongs) set.add(member)
  else if (set.size) set.delete(member)
}

const isButton = (node: SceneNode): boolean => !!node.props.label && node.hears(/^on(?:Click|Keydown)/)

/** The few shapes of a scene that each frame must know of, so that no frame has to look at all. */
export class Notables {
  /** Those whose arrangement is to be asked for again before each paint. */
  readonly restless = new Set<SceneNode>()
  readonly listeners = new Set<SceneNode>()
  readonly #faulty = new Set<SceneNode>()
  /** With an image, a layer or a filter. */
  readonly #demanding = new Set<SceneNode>()
  /** Since the last paint. The fonts of the others are in. */
  readonly #withNewText = new Set<SceneNode>()
  /** With the label that each had. */
  readonly #buttons = new Map<SceneNode, string>()
  #ordered?: SceneNode[]

  note(node: SceneNode): void {
    const steps = node.kind!.plainBounds?.(node.drawn as never) ? undefined : node.steps
    const needs = steps && needsOf(steps.before)
    setMember(this.#faulty, node, !!steps?.errors)
    setMember(this.#demanding, node, !!(needs?.hasImages || needs?.hasLayers || node.props.filter))
    setMember(this.#withNewText, node, !!needs?.hasText)
    setMember(this.listeners, node, listens(node.props))
    const label = isButton(node) ? node.props.label : undefined
    if (label === this.#buttons.get(node)) return
    if (label) this.#buttons.set(node, label)
    else this.#buttons.delete(node)
    this.reorder()
  }

  forget(node: SceneNode): void {
    const sets = [this.restless, this.listeners, this.#faulty, this.#demanding, this.#withNewText, this.#buttons]
    forEachNode(node, within => sets.forEach(set => set.delete(within)))
  }

  forgetText(): void {
    this.#withNewText.clear()
  }

  /** For when shapes have come, gone or changed places. */
  reorder(): void {
    this.#ordered = undefined
  }

  reportErrors(onError: OnError): void {
    for (const node of this.#faulty) {
      if (isShown(node)) node.steps.errors?.forEach(onError)
    }
  }

  /** Steps that need all that the next paint does. */
  demandingSteps(): Step[] {
    return [...this.#demanding, ...this.#withNewText].filter(isShown)
      .flatMap(({ steps }) => [...steps.before, ...steps.after])
  }

  /** In template order. The same array for as long as they and their labels stay. */
  buttonsIn(root: SceneNode): SceneNode[] {
    if (this.#ordered) return this.#ordered
    const ordered: SceneNode[] = []
    if (this.#buttons.size) forEachNode(root, node => this.#buttons.has(node) && isShown(node) && ordered.push(node))
    this.#ordered = ordered
    return ordered
  }
}
