import { contain } from '../../core/geometry/contain'
import type { Size } from '../../core/geometry/units'

export interface Container {
  container: HTMLDivElement
  canvas: HTMLCanvasElement
  resize: (size: Size) => void
}

/** The elements that a library gets. They are made anew for each mount, and Vue knows nothing of them. */
export function createContainer({ width, height }: Size): Container {
  const container = Object.assign(document.createElement('div'), { className: 'nuxt-canvas-container' })
  const canvas = Object.assign(document.createElement('canvas'), { className: 'nuxt-canvas-own', width, height })
  container.append(canvas)
  let size = { width, height }

  // A library that sizes itself by its container must not see a transform, such as that of a dialog that is opening.
  const measure = container.getBoundingClientRect.bind(container)
  container.getBoundingClientRect = () => new DOMRect(measure().x, measure().y, size.width, size.height)

  // Not by object-fit, under which a library would take the pointer to be elsewhere.
  function fit(): void {
    for (const [name, length] of Object.entries(contain(canvas, size))) {
      container.style.setProperty(`--nuxt-canvas-${name}`, `${length}px`)
    }
  }

  function resize(next: Size): void {
    size = next
    Object.assign(container.style, { width: `${size.width}px`, height: `${size.height}px` })
    fit()
  }

  resize(size)
  new MutationObserver(fit).observe(canvas, { attributeFilter: ['width', 'height'] })
  return { container, canvas, resize }
}
