import { onMounted, onScopeDispose } from 'vue'
import { clamp } from '../../core/geometry/units'
import type { Point } from '../../core/geometry/units'
import { draggableIn } from '../input/press'
import type { OwnShapeEvent } from '../input/events'
import { chainOf } from '../input/targets'
import { ARROWS, followPress } from '../figures/gesture'

export interface Camera extends Point {
  zoom: number
}

export interface CameraHost {
  /** The latest, also where a parent has yet to pass it back. */
  get: () => Camera
  set: (camera: Camera) => void
  limits: () => [least: number, most: number]
}

type Listeners = Record<'onPointerdown' | 'onWheel' | 'onKeydown', (event: OwnShapeEvent) => void>

const KEY_STEP = { pan: 40, zoom: 1.25 }
const KEY_ZOOMS: Record<string, number> = { '+': KEY_STEP.zoom, '=': KEY_STEP.zoom, '-': 1 / KEY_STEP.zoom }
/** By `deltaMode`: pixels, lines and pages. */
const WHEEL_UNITS = [1, 16, 400]
/** A pinch on a trackpad comes as a wheel with Ctrl, in far smaller steps. */
const MAX_WHEEL_STEP = 0.25

const middleOf = (points: Point[]): Point => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
})

const spreadOf = ([first, second]: Point[]): number => second ? Math.hypot(first!.x - second.x, first!.y - second.y) : 1

function canScrollAround(target: EventTarget | null): boolean {
  for (let element = target as Element | null; element; element = element.parentElement) {
    const scrolls = element === document.scrollingElement || /auto|scroll/.test(getComputedStyle(element).overflowY)
    if (scrolls && element.scrollHeight > element.clientHeight + 1) return true
  }
  return false
}

/** Whether the wheel and one finger are the viewport's: once it has been pressed or focused, or if nothing scrolls. */
function useEngagement(): (event: Event) => boolean {
  let pressed: EventTarget | null = null
  const note = ({ target }: Event): void => {
    pressed = target
  }
  // By the release, which a touch that scrolls the page does not have.
  onMounted(() => window.addEventListener('pointerup', note, true))
  onScopeDispose(() => import.meta.client && window.removeEventListener('pointerup', note, true))
  return ({ target }) => pressed === target || !canScrollAround(target)
    || !!(target as Element).parentElement?.contains(document.activeElement)
}

/** Takes what is at `from` to `to`, and zooms about it. */
function steer({ get, set, limits }: CameraHost, from: Point, to: Point, factor: number): void {
  const camera = get()
  const zoom = clamp(camera.zoom * factor, ...limits())
  const by = zoom / camera.zoom
  set({ x: to.x - (from.x - camera.x) * by, y: to.y - (from.y - camera.y) * by, zoom })
}

function onKeydown(host: CameraHost, shapeEvent: OwnShapeEvent): void {
  const { event, preventDefault, stopPropagation } = shapeEvent
  const { key, ctrlKey, metaKey, altKey } = event as UIEvent as KeyboardEvent
  const [across = 0, down = 0] = ARROWS[key] ?? []
  if (ctrlKey || metaKey || altKey || !(key in ARROWS || key in KEY_ZOOMS)) return
  const from = middleOfCanvas(shapeEvent)
  steer(host, from, { x: from.x - across * KEY_STEP.pan, y: from.y - down * KEY_STEP.pan }, KEY_ZOOMS[key] ?? 1)
  preventDefault()
  stopPropagation()
}

/** The listeners that pan and zoom a viewport. */
export function useCamera(host: CameraHost): Listeners {
  const isEngaged = useEngagement()
  const pointers = new Map<number, Point>()

  function onPointerdown({ event, target, locate }: OwnShapeEvent): void {
    const press = event as PointerEvent
    if (press.button > 1 || (press.button === 0 && !pointers.size && draggableIn(chainOf(target)))) return
    const pans = press.pointerType !== 'touch' || isEngaged(press)
    const isOurs = (): boolean => pans || pointers.size > 1
    pointers.set(press.pointerId, locate(press))
    followPress(press, {
      holdsTouch: isOurs,
      onEnd: () => pointers.delete(press.pointerId),
      onMove(move) {
        const before = [...pointers.values()]
        const after = [...pointers.set(move.pointerId, locate(move)).values()]
        if (isOurs()) steer(host, middleOf(before), middleOf(after), spreadOf(after) / spreadOf(before) || 1)
      },
    })
  }

  function onWheel({ event, locate, preventDefault }: OwnShapeEvent): void {
    const { deltaY, deltaMode, ctrlKey, metaKey } = event as WheelEvent
    if (!ctrlKey && !metaKey && !isEngaged(event)) return
    const step = clamp(-deltaY * WHEEL_UNITS[deltaMode]! * (ctrlKey ? 0.01 : 0.002), -MAX_WHEEL_STEP, MAX_WHEEL_STEP)
    steer(host, locate(event), locate(event), Math.exp(step))
    preventDefault()
  }

  return { onPointerdown, onWheel, onKeydown: event => onKeydown(host, event) }
}

/** In the viewport's own place, for a key that was pressed on a button over the canvas. */
function middleOfCanvas({ event, locate }: OwnShapeEvent): Point {
  const { x, y, width, height } = (event.target as Element).parentElement!.getBoundingClientRect()
  return locate({ clientX: x + width / 2, clientY: y + height / 2 } as MouseEvent)
}
