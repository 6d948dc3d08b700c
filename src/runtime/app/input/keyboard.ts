import { clamp } from '../../core/geometry/units'
import type { ShapeElement } from '../scene/element'
import type { Targets } from './targets'

export interface ButtonsHost {
  canvas: HTMLCanvasElement
  onEvent: (shape: ShapeElement, event: UIEvent) => void
  /** With nothing when the focus leaves. Not for a focus that the pointer gave. */
  onFocus: (shape?: ShapeElement) => void
}

/** With more, the buttons are one stop for Tab, and are put in their places only once the scene rests. */
const FEW = 50
const REST = 250
/** The keys that lead through many buttons, unless a listener has prevented their default. */
const MOVES: Record<string, number> = {
  PageUp: -1, ArrowUp: -1, ArrowLeft: -1, Home: -Infinity, PageDown: 1, ArrowDown: 1, ArrowRight: 1, End: Infinity,
}

/**
 * Lays an invisible button over each shape that has a label and takes clicks or keys. The browser then gives it focus,
 * a focus ring, Enter and Space, and a name. The pointer goes through to the canvas.
 */
export class Buttons {
  readonly #host: ButtonsHost
  readonly #buttons = new Map<ShapeElement, HTMLButtonElement>()
  readonly #layer = document.createElement('span')
  #shapes: ShapeElement[] = []
  #targets?: Targets
  /** The one that has the focus, or last had it. */
  #current?: ShapeElement
  #isFocusingQuietly = false
  #timer?: ReturnType<typeof setTimeout>

  constructor(host: ButtonsHost) {
    this.#host = host
    this.#layer.className = 'nuxt-canvas-layer nuxt-canvas-buttons'
  }

  /** After each paint. */
  update(shapes: ShapeElement[], targets: Targets): void {
    this.#targets = targets
    if (shapes !== this.#shapes) this.#list(shapes)
    const placeAll = (): void => this.#shapes.forEach(shape => this.#place(shape))
    this.stop()
    if (shapes.length <= FEW) return placeAll()
    this.#place(this.#current!)
    this.#timer = setTimeout(placeAll, REST)
  }

  stop(): void {
    clearTimeout(this.#timer)
  }

  /** For a press: the first of these shapes that has a button. False if none has. */
  focus(shapes: ShapeElement[]): boolean {
    const shape = shapes.find(one => this.#buttons.has(one))
    if (shape) this.#focusQuietly(this.#buttons.get(shape)!, { focusVisible: false })
    return !!shape
  }

  #focusQuietly(button: HTMLElement, options?: object): void {
    this.#isFocusingQuietly = true
    button.focus({ preventScroll: true, ...options })
    this.#isFocusingQuietly = false
  }

  #list(shapes: ShapeElement[]): void {
    const layer = this.#layer
    const focused = layer.contains(document.activeElement) ? document.activeElement as HTMLElement : undefined
    const place = Math.min(this.#shapes.indexOf(this.#current!), shapes.length - 1)
    const kept = new Set(shapes)
    this.#shapes = shapes
    for (const [shape, button] of this.#buttons) {
      if (kept.has(shape)) continue
      this.#buttons.delete(shape)
      button.remove()
    }
    if (!kept.has(this.#current!)) this.#current = shapes[Math.max(0, place)]
    if (!shapes.length) return layer.remove()
    if (!layer.parentNode) this.#host.canvas.after(layer)

    let next = layer.firstChild
    for (const shape of shapes) {
      const button = this.#buttons.get(shape) ?? this.#create(shape)
      if (button.getAttribute('aria-label') !== shape.props.label) button.setAttribute('aria-label', shape.props.label!)
      this.#setTabStop(shape)
      if (button === next) next = next.nextSibling
      else layer.insertBefore(button, next)
    }
    // Moving a button takes its focus away.
    if (focused?.isConnected && focused !== document.activeElement) this.#focusQuietly(focused)
  }

  #setTabStop(shape: ShapeElement): void {
    const button = this.#buttons.get(shape)
    const tabIndex = this.#shapes.length <= FEW || shape === this.#current ? 0 : -1
    if (button && button.tabIndex !== tabIndex) button.tabIndex = tabIndex
  }

  #place(shape: ShapeElement): void {
    const { x, y, width, height } = this.#targets!.boundsOf(shape)
    const drawing = this.#targets!.surface
    const percent = (length: number, side: number): string => `${clamp(length / side, 0, 1) * 100}%`
    this.#buttons.get(shape)!.style.inset = [
      percent(y, drawing.height),
      percent(drawing.width - x - width, drawing.width),
      percent(drawing.height - y - height, drawing.height),
      percent(x, drawing.width),
    ].join(' ')
  }

  #create(shape: ShapeElement): HTMLButtonElement {
    const { onEvent, onFocus } = this.#host
    const button = Object.assign(document.createElement('button'), { type: 'button' })
    for (const name of ['click', 'keydown'] as const) button.addEventListener(name, event => onEvent(shape, event))
    button.addEventListener('keydown', event => this.#moveFocus(shape, event))
    button.addEventListener('focus', () => this.#noteFocus(shape))
    button.addEventListener('blur', () => onFocus())
    this.#buttons.set(shape, button)
    return button
  }

  #noteFocus(shape: ShapeElement): void {
    const before = this.#current!
    this.#current = shape
    this.#setTabStop(before)
    this.#setTabStop(shape)
    this.#place(shape)
    if (!this.#isFocusingQuietly) this.#host.onFocus(shape)
  }

  #moveFocus(from: ShapeElement, event: KeyboardEvent): void {
    const shapes = this.#shapes
    const move = MOVES[event.key]
    if (shapes.length <= FEW || !move || event.defaultPrevented) return
    event.preventDefault()
    const to = shapes[clamp(shapes.indexOf(from) + move, 0, shapes.length - 1)]!
    this.#place(to)
    this.#buttons.get(to)!.focus()
  }
}
