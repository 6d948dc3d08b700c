import type { Size } from '../geometry/units'
import type { InstructionList } from '../list/instructions'
import { DEFAULT_SIZE } from '../pictures'
import type { Colors } from '../surface/surface'

/** The second argument of a sketch's `mount`. `width` and `height` are in CSS pixels. */
export interface CanvasSketchContext<Props extends object = Record<string, unknown>> extends Size {
  /** A JSON copy of the props, with the defaults filled in. */
  props: Props
  /** The canvas's parent element, for libraries that create their own canvases. */
  container: HTMLDivElement
  /** For a sharp drawing, multiply the canvas's size by this. Chart libraries do that themselves. */
  pixelRatio: number
  /** The name of the current theme. */
  theme: string
  /** The current theme's colours, from `canvas.themes`. */
  colors: Colors
  /** Like `Math.random`, but gives the same numbers on the server and in the browser. */
  random: () => number
  /** `true` on the server, and in the browser while the placeholder is showing. Skip the entry animation then. */
  still: boolean
  /**
   * Emits an event on `<CanvasSketch>`: `emit('pick', 'Mon')` calls its `@pick`. It does nothing on the server.
   *
   * @example
   * canvas.addEventListener('click', () => emit('pick', 'Mon'))
   */
  emit: (name: string, value?: unknown) => void
}

/** What `mount` may return. */
export interface SketchControls<Props> {
  /** Called when the props change. Without it, the sketch is mounted again. */
  update?: (props: Props) => unknown
  /** Called when the size or the pixel ratio changes. Without it, a new size mounts the sketch again. */
  resize?: (size: Pick<CanvasSketchContext, 'width' | 'height' | 'pixelRatio'>) => unknown
  /** Cleans up. Called when the sketch leaves the page, and before it is mounted again. */
  stop?: () => unknown
  /** Any value, such as the chart. The page gets it as `exposed` on the template ref. */
  expose?: unknown
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function may end without a return
export type Mounted<Props> = void | (() => unknown) | SketchControls<Props>

/** A sketch, as `defineCanvasSketch()` returns it. */
export interface CanvasSketch<Props extends object = Record<string, unknown>> extends Size {
  /** The default props. Query parameters are converted to the types of these values. */
  props: Props
  /**
   * Draws on the canvas, in the browser and on the server. It may be async. It returns nothing, a clean-up function, or
   * an object with any of `update`, `resize`, `stop` and `expose`.
   */
  mount: (canvas: HTMLCanvasElement, context: CanvasSketchContext<Props>) => Mounted<Props> | Promise<Mounted<Props>>
  /** Returns an instruction list that the server draws instead of running `mount`. Use it for WebGL and edge hosts. */
  draw?: (props: Props) => InstructionList | Promise<InstructionList>
}

/** An animation that has not come to rest after this many milliseconds is taken as it is, on both sides. */
export const LONGEST_ANIMATION = 3000

/**
 * Defines a sketch: code that runs a canvas library, both on the server and in the browser. Make it the default export
 * of `app/canvas/<name>.ts`, and show it with `<CanvasSketch>`. `width` and `height` default to 1200 and 630.
 *
 * @example
 * // app/canvas/sales.ts
 * export default defineCanvasSketch({
 *   props: { values: [3, 9, 6] },
 *   mount(canvas, { props }) {
 *     const data = { labels: ['Mon', 'Tue', 'Wed'], datasets: [{ data: props.values }] }
 *     const chart = new Chart(canvas, { type: 'bar', data })
 *     return () => chart.destroy()
 *   },
 * })
 */
export function defineCanvasSketch<Props extends object = Record<never, never>>(
  sketch: Partial<CanvasSketch<Props>> & Pick<CanvasSketch<Props>, 'mount'>,
): CanvasSketch<Props> {
  return { ...DEFAULT_SIZE, props: {} as Props, ...sketch }
}
