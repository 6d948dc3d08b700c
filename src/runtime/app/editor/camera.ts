import { clamp } from '../../core/geometry/units'
import type { Point } from '../../core/geometry/units'
import type { OwnShapeEvent } from '../input/events'
import { isEngaged } from '../input/steering'
import { ARROWS } from './arrows'

export interface Camera extends Point {
  zoom: number
}

export interface CameraHost {
  /** The latest, also where a parent has yet to pass it back. */
  get: () => Camera
  set: (camera: Camera) => void
  limits: () => [least: number, most: number]
}

const KEY_STEP = { pan: 40, zoom: 1.25 }
const KEY_ZOOMS: Record<string, number> = { '+': KEY_STEP.zoom, '=': KEY_STEP.zoom, '-': 1 / KEY_STEP.zoom }
/** By `deltaMode`: pixels, lines and pages. */
const WHEEL_UNITS = [1, 16, 400]
/** A pinch on a trackpad comes as a wheel with Ctrl, in far smaller steps. */
const MAX_WHEEL_STEP = 0.25

/** In the viewport's own place, for a key that was pressed on a button over the canvas. */
function middleOfCanvas({ event, locate }: OwnShapeEvent): Point {
  const { x, y, width, height } = (event.target as Element).parentElement!.getBoundingClientRect()
  return locate({ clientX: x + width / 2, clientY: y + height / 2 } as MouseEvent)
}

/** The listeners that pan and zoom a viewport. */
export function cameraListeners({ get, set, limits }: CameraHost): object {
  /** Takes what is at `from` to `to`, and zooms about it. */
  function onSteer(from: Point, to: Point, factor: number): void {
    const camera = get()
    const zoom = clamp(camera.zoom * factor, ...limits())
    const by = zoom / camera.zoom
    set({ x: to.x - (from.x - camera.x) * by, y: to.y - (from.y - camera.y) * by, zoom })
  }

  function onWheel({ event, locate, preventDefault }: OwnShapeEvent): void {
    const { deltaY, deltaMode, ctrlKey, metaKey } = event as WheelEvent
    if (!ctrlKey && !metaKey && !isEngaged(event)) return
    const step = clamp(-deltaY * WHEEL_UNITS[deltaMode]! * (ctrlKey ? 0.01 : 0.002), -MAX_WHEEL_STEP, MAX_WHEEL_STEP)
    onSteer(locate(event), locate(event), Math.exp(step))
    preventDefault()
  }

  function onKeydown(shapeEvent: OwnShapeEvent): void {
    const { key, ctrlKey, metaKey, altKey } = shapeEvent.event as UIEvent as KeyboardEvent
    const [across = 0, down = 0] = ARROWS[key] ?? []
    if (ctrlKey || metaKey || altKey || !(key in ARROWS || key in KEY_ZOOMS)) return
    const from = middleOfCanvas(shapeEvent)
    onSteer(from, { x: from.x - across * KEY_STEP.pan, y: from.y - down * KEY_STEP.pan }, KEY_ZOOMS[key] ?? 1)
    shapeEvent.preventDefault()
    shapeEvent.stopPropagation()
  }

  return { onSteer, onWheel, onKeydown }
}
