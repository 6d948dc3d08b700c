import { callWithAsyncErrorHandling, queuePostFlushCb, ReactiveEffect } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import type { Point } from '../../core/geometry/units'
import { SceneNode } from '../../core/scene/node'
import { isOn } from '../../core/shapes/props'
import type { ShapeProps } from '../../core/shapes/props'
import { Transition } from './easing'
import { arePlain, readProps } from './props'
import type { Given } from './props'

/** Vue's code for it, whose enum would be added to every page's script. */
const COMPONENT_EVENT_HANDLER = 6
const NOTHING_GIVEN: Given = {}

let count = 0
let isStyleGuarded = false

/** <Transition> asks the window for an element's style, to learn how long its CSS takes. For a shape: no time. */
function guardComputedStyle(): void {
  if (isStyleGuarded) return
  isStyleGuarded = true
  const original = getComputedStyle
  window.getComputedStyle = (element, pseudo) =>
    element instanceof SceneNode ? {} as CSSStyleDeclaration : original(element, pseudo)
}

/** A node as Vue's renderer holds it in the browser, in place of an element. */
export class ShapeElement extends SceneNode {
  /** Higher for one that was made later. */
  readonly serial = count++
  given = NOTHING_GIVEN
  /** The component whose error hooks hear of what a listener throws. */
  owner: ComponentInternalInstance | null = null
  /** While it is dragged, it follows the pointer with no transition. */
  isInHand = false
  #wanted: ShapeProps = NOTHING_GIVEN
  /** Where it has been dragged to without a v-model, and its props at the time. New ones take over again. */
  #moved?: { to: Point, from: ShapeProps }
  #watcher?: ReactiveEffect<ShapeProps>
  #transition?: Transition

  take(given: Given): void {
    this.given = given
    this.stopWatching()
    this.#wanted = arePlain(given) ? given : this.#readAndWatch()
    this.#present()
  }

  stopWatching(): void {
    this.#watcher?.stop()
    this.#watcher = undefined
  }

  call(listenerName: string, ...args: unknown[]): void {
    const listener = Reflect.get(this.props, listenerName)
    if (listener) callWithAsyncErrorHandling(listener, this.owner, COMPONENT_EVENT_HANDLER, args)
  }

  /** With a v-model the parent decides, and an unbound axis stays put. With none, the shape keeps its own position. */
  moveTo(to: Point): void {
    this.call('onUpdate:x', to.x)
    this.call('onUpdate:y', to.y)
    if (this.hears(/^onUpdate:[xy]$/)) return
    this.#moved = { to, from: this.#wanted }
    this.#present()
  }

  #readAndWatch(): ShapeProps {
    const watcher = new ReactiveEffect(() => readProps(this.given))
    const takeAgain = (): void => {
      if (this.#watcher === watcher) this.take(this.given)
    }
    watcher.scheduler = () => queuePostFlushCb(takeAgain)
    this.#watcher = watcher
    return watcher.run()
  }

  #present(): void {
    let props = this.#wanted
    if (this.#moved) {
      const { from, to } = this.#moved
      if (from.x !== props.x || from.y !== props.y) this.#moved = undefined
      else if (isOn(props.draggable)) props = { ...props, ...to }
    }
    if (props.transition) {
      this.#transition ??= new Transition(this.drawn ? this.props : props, () => this.#present())
      props = this.#transition.towards(props, this.props, this.isInHand)
    }
    else {
      this.#transition = undefined
    }
    this.setProps(props)
  }

  // The rest puts up with what Vue's own components and directives do to an element.

  get style(): this {
    return this
  }

  get display(): string {
    return this.isHidden ? 'none' : ''
  }

  set display(value: string) {
    this.setHidden(value === 'none')
  }

  get classList(): object {
    guardComputedStyle()
    return { add() {}, remove() {} }
  }

  get ownerDocument(): Document {
    return document
  }

  get options(): [] {
    return []
  }

  addEventListener(): void {}
  removeEventListener(): void {}
  getRootNode(): void {}
}
