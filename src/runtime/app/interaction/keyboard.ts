import type { ComponentInternalInstance } from 'vue'
import type { Shape } from '../shapes/tree'
import type { Targets } from './targets'

export interface KeyboardHost {
  stage: HTMLElement
  press: (owner: ComponentInternalInstance, event: MouseEvent) => void
  focus: (owner?: ComponentInternalInstance) => void
}

/**
 * Lays an invisible button over each clickable shape that has a label. The browser then gives it focus, a focus ring,
 * Enter and Space, and a name. The pointer goes through to the canvas.
 */
export function createButtons({ stage, press, focus }: KeyboardHost): (listening: Shape[], targets: Targets) => void {
  const buttons = new Map<ComponentInternalInstance, HTMLButtonElement>()
  const layer = Object.assign(document.createElement('span'), { className: 'nuxt-canvas-layer nuxt-canvas-buttons' })

  function create(owner: ComponentInternalInstance): HTMLButtonElement {
    const button = Object.assign(document.createElement('button'), {
      type: 'button', onclick: (event: MouseEvent) => press(owner, event), onfocus: () => focus(owner), onblur: () => focus(),
    })
    buttons.set(owner, button)
    return button
  }

  return (listening, targets) => {
    const { width, height } = targets.painted.surface
    const labelled = listening.filter(({ props }) => props.label && ('onClick' in props || 'onClickOnce' in props))
    const owners = new Set(labelled.map(shape => shape.owner))
    for (const [owner, button] of buttons) {
      if (!owners.has(owner) && buttons.delete(owner)) button.remove()
    }
    if (!labelled.length) return layer.remove()
    if (!layer.parentNode) stage.querySelector('canvas')!.after(layer)

    const focused = document.activeElement
    let place = layer.firstChild
    for (const { owner, props } of labelled) {
      const button = buttons.get(owner) ?? create(owner)
      const bounds = targets.boundsOf(owner)
      if (button.getAttribute('aria-label') !== props.label) button.setAttribute('aria-label', props.label!)
      button.style.cssText = `left:${bounds.x / width * 100}%;top:${bounds.y / height * 100}%;width:${bounds.width / width * 100}%;height:${bounds.height / height * 100}%`
      if (button === place) place = place.nextSibling
      else layer.insertBefore(button, place)
    }
    // Moving a button takes its focus away.
    if (focused !== document.activeElement && layer.contains(focused)) (focused as HTMLElement).focus({ preventScroll: true })
  }
}
