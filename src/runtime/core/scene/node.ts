import type { Size } from '../geometry/units'
import { isDeeplyEqual } from '../list/steps'
import type { Needs } from '../list/steps'
import { compileShape } from '../shapes/compile'
import type { ShapeSteps } from '../shapes/compile'
import type { ShapeKind } from '../shapes/kind'
import type { ShapeProps } from '../shapes/props'
import type { Playback } from '../surface/playback'
import type { Meter } from '../surface/surface'

/** What arranging needs to know of the drawing. */
export interface Surroundings extends Size {
  /** CSS pixels per unit. */
  zoom?: number
  /** Nothing for an image that has not loaded. */
  imageSize: (src: string) => Size | undefined
  /** A context to measure on. */
  measuring: (needs: Pick<Needs, 'hasText' | 'hasWrapping'>) => Playback
  /** Counts the answers that may be better later, as for want of a font. */
  provisional: number
  /** Present on the server. */
  meter?: Meter
}

export interface NodeKind<Props = never> extends ShapeKind<Props> {
  /** For a kind that depends on more than its props: sets `drawn` on a node, and on all within it. */
  arrange?: (node: SceneNode, surroundings: Surroundings) => void
  /** Whether it is painted after all others. */
  isOnTop?: boolean
}

/** Hears of the changes in a tree. */
export interface TreeListener {
  /** A node has new props or text. With `isNew`, it and all within it may be new to the eye. */
  changed: (node: SceneNode, isNew?: boolean) => void
  /** A node is about to leave its place. */
  leaving: (node: SceneNode) => void
}

const NO_PROPS: ShapeProps = {}

/** Whether two sets of props paint alike. One listener is as good as another. */
export function looksTheSame(a: object, b: object): boolean {
  for (const key in a) {
    const [one, other]: unknown[] = [Reflect.get(a, key), Reflect.get(b, key)]
    if (!isDeeplyEqual(one, other) && !(typeof one === 'function' && typeof other === 'function')) return false
  }
  for (const key in b) {
    if (!(key in a)) return false
  }
  return true
}

/** A shape; or else a text, or a holder of other nodes. */
export class SceneNode {
  parent: SceneNode | null = null
  previous: SceneNode | null = null
  next: SceneNode | null = null
  first: SceneNode | null = null
  last: SceneNode | null = null
  /** Only a shape has one. */
  readonly kind: NodeKind | undefined
  /** With its listeners. Replaced, never changed. */
  props = NO_PROPS
  text = ''
  isHidden = false
  /** Around all that it paints, in its parent's units. Whole numbers, which V8 keeps in the node itself. */
  left = 1
  top = 1
  right = 0
  bottom = 0
  #drawn: ShapeProps | undefined = undefined
  #steps: ShapeSteps | undefined = undefined

  constructor(kind?: NodeKind) {
    this.kind = kind
  }

  /** Its props as they are painted: the same, unless it is laid out. Nothing until it has been arranged. */
  get drawn(): ShapeProps | undefined {
    return this.#drawn
  }

  set drawn(props: ShapeProps) {
    if (props !== this.#drawn) this.#steps = undefined
    this.#drawn = props
  }

  /** Made when they are first needed, which for a plain shape is when it comes into view. */
  get steps(): ShapeSteps {
    this.#steps ??= compileShape(this.kind!, this.#drawn ?? this.props, this)
    return this.#steps
  }

  /** Only a root has one of its own. */
  get listener(): TreeListener | undefined {
    return this.parent?.listener
  }

  hears(listenerName: RegExp): boolean {
    return Object.entries(this.props).some(([key, listener]) => listener && listenerName.test(key))
  }

  setProps(props: ShapeProps): void {
    const isSame = looksTheSame(this.props, props)
    this.props = props
    if (!isSame) this.listener?.changed(this)
  }

  setText(text: string): void {
    this.text = text
    this.listener?.changed(this)
  }

  setHidden(isHidden: boolean): void {
    if (isHidden === this.isHidden) return
    this.isHidden = isHidden
    this.listener?.changed(this, true)
  }
}
