import { contain } from '../../core/geometry/contain'
import type { Size } from '../../core/geometry/units'

export interface Container {
  container: HTMLDivElement
  canvas: HTMLCanvasElement
}

/** The elements that a library gets. They are made anew for each mount, and Vue knows nothing of them. */
export function createContainer(size: Size): Container {
  const { width, height } = size
  const container = Object.assign(document.createElement('div'), { className: 'nuxt-canvas-container' })
  const canvas = Object.assign(document.createElement('canvas'), { className: 'nuxt-canvas-own', width, height })
  Object.assign(container.style, { width: `${width}px`, height: `${height}px` })
  container.append(canvas)

  // A library that sizes itself by its container must not see how CSS scales that.
  const measure = container.getBoundingClientRect.bind(container)
  container.getBoundingClientRect = () => new DOMRect(measure().x, measure().y, width, height)

  // Not by object-fit, under which a library would take the pointer to be elsewhere.
  function fit(): void {
    for (const [name, length] of Object.entries(contain(canvas, size))) {
      container.style.setProperty(`--nuxt-canvas-${name}`, `${length}px`)
    }
  }
  fit()
  new MutationObserver(fit).observe(canvas, { attributeFilter: ['width', 'height'] })
  return { container, canvas }
}
