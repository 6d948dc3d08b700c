import type { Point } from '../../core/geometry/units'
import type { Painted } from '../paint/painter'
import type { PointerEventName } from '../shapes/props'
import type { Shape } from '../shapes/tree'
import type { CanvasHit, CanvasHover, CanvasShapeEvent } from '../types'
import { startDrag } from './drag'
import type { Drag } from './drag'
import { createButtons } from './keyboard'
import { chainOf, namedIn, shapeOf, Targets } from './targets'
import type { Target } from './targets'

export type RendererEventName = 'shapeClick' | 'shapeEnter' | 'shapeLeave'

export interface InteractionHost {
  stage: HTMLElement
  canvas: HTMLCanvasElement
  emit: (name: RendererEventName, event: CanvasShapeEvent) => void
  hover: (hovered: CanvasHover | null) => void
}

export interface Interaction {
  /** After each paint. `heard` says whether the renderer itself has anyone to tell. */
  update: (painted: Painted, listening: Shape[], heard: boolean) => void
  hitTest: (x: number, y: number) => CanvasHit | null
  stop: () => void
}

export function createInteraction({ stage, canvas, emit, hover }: InteractionHost): Interaction {
  let targets: Targets
  let listeners: AbortController | undefined
  let over: Target[] = []
  let focused: Target | undefined
  let pointer: PointerEvent | undefined
  let drag: Drag | undefined
  let dragged = false
  let shownHover = 'null'

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const box = canvas.getBoundingClientRect()
    const { width, height } = targets.painted.surface
    return { x: (clientX - box.left) * width / box.width, y: (clientY - box.top) * height / box.height }
  }

  const eventFor = (target: Target, event: MouseEvent, point: Point, stopPropagation = (): void => {}): CanvasShapeEvent =>
    ({ ...targets.hit(target, point), event, stopPropagation, preventDefault: () => event.preventDefault() })

  function tell(target: Target, name: PointerEventName, event: MouseEvent, point: Point, stop?: () => void): void {
    if (typeof target === 'object' && shapeOf(target)?.listens) target.emit(name, eventFor(target, event, point, stop))
  }

  function bubble(chain: Target[], name: PointerEventName, event: MouseEvent, point = pointOf(event)): void {
    let stopped = false
    // Vue's .stop skips the listener if this returns anything.
    const stopPropagation = (): void => void (stopped = true)
    for (const target of chain) if (!stopped) tell(target, name, event, point, stopPropagation)
    const named = namedIn(chain)
    if (name === 'click' && !stopped && named !== undefined) emit('shapeClick', eventFor(named, event, point))
  }

  function showHover(): void {
    const chain = over.length ? over : chainOf(focused)
    const target = namedIn(chain) ?? chain.find(link => shapeOf(link)?.listens)
    const zoom = canvas.offsetWidth / targets.painted.surface.width
    const hit = target === undefined ? null : targets.hit(target, { x: 0, y: 0 })
    const hovered = hit && { id: hit.id, bounds: { x: hit.bounds.x * zoom, y: hit.bounds.y * zoom, width: hit.bounds.width * zoom, height: hit.bounds.height * zoom } }
    if (shownHover !== (shownHover = JSON.stringify(hovered))) hover(hovered)
  }

  function moveOver(chain: Target[], event: PointerEvent): void {
    const point = pointOf(event)
    const before = over
    over = chain
    for (const target of before) if (!chain.includes(target)) tell(target, 'pointerleave', event, point)
    for (const target of [...chain].reverse()) if (!before.includes(target)) tell(target, 'pointerenter', event, point)
    const [left, entered] = [namedIn(before), namedIn(chain)]
    if (left !== entered && left !== undefined) emit('shapeLeave', eventFor(left, event, point))
    if (left !== entered && entered !== undefined) emit('shapeEnter', eventFor(entered, event, point))
    canvas.style.cursor = chain.map(target => shapeOf(target)?.props.cursor).find(Boolean) ?? ''
    showHover()
  }

  /** A shape that is being dragged keeps the pointer, however fast that moves. */
  function track(event: PointerEvent): Target[] {
    pointer = event
    moveOver(drag?.chain ?? targets.chainAt(pointOf(event)), event)
    return over
  }

  function listen(signal: AbortSignal): void {
    const on = <Name extends keyof HTMLElementEventMap>(element: HTMLElement, name: Name, listener: (event: HTMLElementEventMap[Name]) => unknown): void =>
      element.addEventListener(name, listener, { signal, passive: false })
    const release = (event: PointerEvent): void => {
      if (drag?.pointerId !== event.pointerId) return
      dragged = drag.moved
      drag = undefined
    }
    // On the stage, so that a tooltip under the pointer does not end the hover that it shows.
    on(stage, 'pointermove', (event) => {
      if (drag?.pointerId === event.pointerId) drag.move(event, pointOf(event))
      bubble(track(event), 'pointermove', event)
    })
    on(stage, 'pointerleave', (event) => {
      pointer = undefined
      moveOver([], event)
    })
    on(canvas, 'pointerdown', (event) => {
      dragged = false
      bubble(track(event), 'pointerdown', event)
      if (drag || event.button) return
      drag = startDrag(over, event, pointOf(event))
      if (drag && event.isTrusted) canvas.setPointerCapture(event.pointerId)
    })
    on(canvas, 'pointerup', (event) => {
      bubble(track(event), 'pointerup', event)
      release(event)
    })
    on(canvas, 'pointercancel', release)
    on(canvas, 'click', event => dragged || bubble(targets.chainAt(pointOf(event)), 'click', event))
    // Unlike touch-action, this leaves the page free to scroll from anywhere but a draggable shape.
    on(canvas, 'touchmove', event => drag && event.cancelable && event.preventDefault())
  }

  const updateButtons = createButtons({
    stage,
    press(owner, event) {
      const { x, y, width, height } = targets.boundsOf(owner)
      bubble(chainOf(owner), 'click', event, { x: x + width / 2, y: y + height / 2 })
    },
    focus(owner) {
      focused = owner
      showHover()
    },
  })

  function stop(): void {
    listeners?.abort()
    listeners = pointer = drag = undefined
  }

  return {
    stop,
    update(painted, listening, heard) {
      if (targets?.painted !== painted) targets = new Targets(painted)
      if (!heard && !listening.length) stop()
      else if (!listeners) listen((listeners = new AbortController()).signal)
      updateButtons(listening, targets)
      // Shapes may have moved under a pointer that has not.
      if (pointer) track(pointer)
      else if (focused) showHover()
    },
    hitTest(x, y) {
      const named = namedIn(targets.chainAt({ x, y }, true))
      return named === undefined ? null : targets.hit(named, { x, y })
    },
  }
}
