import type { ComponentInternalInstance } from 'vue'
import { clamp } from '../../core/geometry/units'
import type { Bounds, Size } from '../../core/geometry/units'
import type { SceneNode } from '../shapes/node'
import type { Shape } from '../shapes/tree'
import type { Targets } from './targets'

export interface ButtonsHost {
  canvas: HTMLCanvasElement
  onEvent: (owner: ComponentInternalInstance, event: UIEvent) => void
  /** With nothing when the focus leaves. */
  onFocus: (owner?: ComponentInternalInstance) => void
}

export const isButton = ({ props }: Shape): boolean =>
  !!props.label && Object.keys(props).some(key => /^on(?:Click|Keydown)/.test(key))

function place({ style }: HTMLElement, bounds: Bounds, drawing: Size): void {
  const percent = (length: number, side: number): string => `${clamp(length / side, 0, 1) * 100}%`
  const { x, y, width, height } = bounds
  style.inset = [
    percent(y, drawing.height),
    percent(drawing.width - x - width, drawing.width),
    percent(drawing.height - y - height, drawing.height),
    percent(x, drawing.width),
  ].join(' ')
}

/**
 * Lays an invisible button over each shape that has a label and takes clicks or keys. The browser then gives it focus,
 * a focus ring, Enter and Space, and a name. The pointer goes through to the canvas.
 */
export class Buttons {
  readonly #host: ButtonsHost
  readonly #buttons = new Map<ComponentInternalInstance, HTMLButtonElement>()
  readonly #layer = document.createElement('span')

  constructor(host: ButtonsHost) {
    this.#host = host
    this.#layer.className = 'nuxt-canvas-layer nuxt-canvas-buttons'
  }

  update(listening: SceneNode[], targets: Targets): void {
    const layer = this.#layer
    const shapes = listening.map(node => node.shape!).filter(isButton)
    this.#keepOnly(new Set(shapes.map(shape => shape.owner)))
    if (!shapes.length) return layer.remove()
    if (!layer.parentNode) this.#host.canvas.after(layer)

    const focused = document.activeElement as HTMLElement | null
    let next = layer.firstChild
    for (const { owner, props: { label = '' } } of shapes) {
      const button = this.#buttons.get(owner) ?? this.#create(owner)
      if (button.getAttribute('aria-label') !== label) button.setAttribute('aria-label', label)
      place(button, targets.boundsOf(owner), targets.painted.surface)
      if (button === next) next = next.nextSibling
      else layer.insertBefore(button, next)
    }
    // Moving a button takes its focus away.
    if (focused !== document.activeElement && layer.contains(focused)) focused?.focus({ preventScroll: true })
  }

  #create(owner: ComponentInternalInstance): HTMLButtonElement {
    const { onEvent, onFocus } = this.#host
    const button = document.createElement('button')
    button.type = 'button'
    for (const name of ['click', 'keydown'] as const) button.addEventListener(name, event => onEvent(owner, event))
    button.addEventListener('focus', () => onFocus(owner))
    button.addEventListener('blur', () => onFocus())
    this.#buttons.set(owner, button)
    return button
  }

  #keepOnly(owners: Set<ComponentInternalInstance>): void {
    for (const [owner, button] of this.#buttons) {
      if (owners.has(owner)) continue
      this.#buttons.delete(owner)
      button.remove()
    }
  }
}
