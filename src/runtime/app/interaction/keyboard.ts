import type { ComponentInternalInstance } from 'vue'
import type { Bounds, Size } from '../../core/geometry/units'
import type { Shape } from '../shapes/tree'
import type { Targets } from './targets'

export interface ButtonsHost {
  canvas: HTMLCanvasElement
  onPress: (owner: ComponentInternalInstance, event: MouseEvent) => void
  /** With nothing when the focus leaves. */
  onFocus: (owner?: ComponentInternalInstance) => void
}

const isButton = ({ props }: Shape): boolean => !!props.label && ('onClick' in props || 'onClickOnce' in props)

function place({ style }: HTMLElement, bounds: Bounds, drawing: Size): void {
  style.left = `${bounds.x / drawing.width * 100}%`
  style.top = `${bounds.y / drawing.height * 100}%`
  style.width = `${bounds.width / drawing.width * 100}%`
  style.height = `${bounds.height / drawing.height * 100}%`
}

/**
 * Lays an invisible button over each clickable shape that has a label. The browser then gives it focus, a focus ring,
 * Enter and Space, and a name. The pointer goes through to the canvas.
 */
export class Buttons {
  private readonly host: ButtonsHost
  private readonly buttons = new Map<ComponentInternalInstance, HTMLButtonElement>()
  private readonly layer = document.createElement('span')

  constructor(host: ButtonsHost) {
    this.host = host
    this.layer.className = 'nuxt-canvas-layer nuxt-canvas-buttons'
  }

  update(listening: Shape[], targets: Targets): void {
    const { layer } = this
    const shapes = listening.filter(isButton)
    this.keepOnly(new Set(shapes.map(shape => shape.owner)))
    if (!shapes.length) return layer.remove()
    if (!layer.parentNode) this.host.canvas.after(layer)

    const focused = document.activeElement as HTMLElement | null
    let next = layer.firstChild
    for (const { owner, props: { label = '' } } of shapes) {
      const button = this.buttons.get(owner) ?? this.create(owner)
      if (button.getAttribute('aria-label') !== label) button.setAttribute('aria-label', label)
      place(button, targets.boundsOf(owner), targets.painted.surface)
      if (button === next) next = next.nextSibling
      else layer.insertBefore(button, next)
    }
    // Moving a button takes its focus away.
    if (focused !== document.activeElement && layer.contains(focused)) focused?.focus({ preventScroll: true })
  }

  private create(owner: ComponentInternalInstance): HTMLButtonElement {
    const { onPress, onFocus } = this.host
    const button = document.createElement('button')
    button.type = 'button'
    button.addEventListener('click', event => onPress(owner, event))
    button.addEventListener('focus', () => onFocus(owner))
    button.addEventListener('blur', () => onFocus())
    this.buttons.set(owner, button)
    return button
  }

  private keepOnly(owners: Set<ComponentInternalInstance>): void {
    for (const [owner, button] of this.buttons) {
      if (owners.has(owner)) continue
      this.buttons.delete(owner)
      button.remove()
    }
  }
}
