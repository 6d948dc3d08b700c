// Loaded only for a sketch that CSS scales. Many libraries take no account of that, so what they learn of its elements
// and of the pointer is as if it were not scaled. Those that do take account find nothing to correct.
import type { Mount } from './mount'

const POINTER_EVENTS = [
  ...['down', 'up', 'move', 'over', 'out', 'enter', 'leave'].flatMap(name => [`pointer${name}`, `mouse${name}`]),
  'touchstart', 'touchmove', 'touchend', 'click', 'dblclick', 'contextmenu', 'wheel',
]
const AXES = [['clientX', 'pageX'], ['clientY', 'pageY']] as const

const realRect = (element: Element): DOMRect => Element.prototype.getBoundingClientRect.call(element)

/** Whether an event is with a listener of the window or the document. */
const isAtTheTop = ({ currentTarget }: Event): boolean => !!currentTarget && !(currentTarget instanceof Element)

/** Where a point of the viewport would be, were the container not scaled. */
function unscaled(container: HTMLElement, x: number, y: number): [x: number, y: number] {
  const { left, top, width } = realRect(container)
  const zoom = width / Number.parseFloat(container.style.width) || 1
  return [left + (x - left) / zoom, top + (y - top) / zoom]
}

/** Gives a mouse event or a touch its unscaled position, for as long as `applies`. */
function move(point: MouseEvent | Touch, container: HTMLElement, applies: () => boolean): void {
  const real = (name: string): number => Reflect.get(Object.getPrototypeOf(point), name, point)
  const position = unscaled(container, real('clientX'), real('clientY'))
  for (const [axis, names] of AXES.entries()) {
    const shift = position[axis]! - real(names[0])
    for (const name of names) {
      Object.defineProperty(point, name, { configurable: true, get: () => real(name) + (applies() ? shift : 0) })
    }
  }
}

function pointsOf(event: Event): (MouseEvent | Touch)[] {
  if (event instanceof MouseEvent) return [event]
  const { touches = [], changedTouches = [], targetTouches = [] } = event as TouchEvent
  return [...touches, ...changedTouches, ...targetTouches]
}

const isAdopted = (element: Element): boolean => Object.hasOwn(element, 'appendChild')

/** Has an element, and all that come to be within it, give `rectOf` as their place. */
function adopt(element: Element, rectOf: (element: Element) => DOMRect): void {
  if (!isAdopted(element)) {
    element.getBoundingClientRect = () => rectOf(element)
    // A library may measure an element in the very turn in which it adds it.
    element.appendChild = (child) => {
      if (child instanceof Element) adopt(child, rectOf)
      return Node.prototype.appendChild.call(element, child) as typeof child
    }
  }
  for (const child of element.children) adopt(child, rectOf)
}

/** The page's own listeners go on seeing the pointer where it is, but for the window's during a drag. */
export function hideScale({ container, signal }: Mount): void {
  if (isAdopted(container)) return
  /** The events of a drag that began within. A library follows those on the window. */
  const ofADrag = new WeakSet<Event>()
  let isHeld = false

  function rectOf(element: Element): DOMRect {
    const rect = realRect(element)
    const { event } = window
    if (event && POINTER_EVENTS.includes(event.type) && isAtTheTop(event) && !ofADrag.has(event)) return rect
    const [left, top] = unscaled(container, rect.left, rect.top)
    const [right, bottom] = unscaled(container, rect.right, rect.bottom)
    return new DOMRect(left, top, right - left, bottom - top)
  }

  function onPointer(event: Event): void {
    const isWithin = event.target instanceof Node && container.contains(event.target)
    if (/down|start/.test(event.type)) isHeld = isWithin
    else if (event.type === 'pointermove' && !(event as PointerEvent).buttons) isHeld = false
    if (!isWithin && !isHeld) return
    if (isHeld) ofADrag.add(event)
    // With no current target, it is read by a library that has put its work off.
    const applies = (): boolean =>
      isAtTheTop(event) ? ofADrag.has(event) : !event.currentTarget || container.contains(event.currentTarget as Node)
    for (const point of pointsOf(event)) move(point, container, applies)
  }

  for (const type of POINTER_EVENTS) addEventListener(type, onPointer, { capture: true, passive: true, signal })
  adopt(container, rectOf)
  new MutationObserver(() => adopt(container, rectOf)).observe(container, { childList: true, subtree: true })
}
