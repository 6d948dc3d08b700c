import type { Size } from '../geometry/units'
import type { InstructionList } from '../list/instructions'
import { DEFAULT_SIZE } from '../pictures'
import type { Colors } from '../surface/surface'

/** What a sketch's `mount` is given besides its canvas. `width` and `height` are in CSS pixels. */
export interface CanvasSketchContext<Props extends object = Record<string, unknown>> extends Size {
  props: Props
  /** The element around the canvas, for a library that makes its own. */
  container: HTMLDivElement
  /** By how much to enlarge the canvas for a sharp drawing. */
  pixelRatio: number
  /** The name of the theme in force. */
  theme: string
  /** That theme's colours, from `canvas.themes`. */
  colors: Colors
  /** As `Math.random`, with the same numbers on the server and in the browser. */
  random: () => number
  /** True on the server and during the hand-over, where an entry animation would not be seen. */
  still: boolean
  /**
   * Emits an event of `<CanvasSketch>`. On the server it does nothing.
   *
   * @example
   * canvas.addEventListener('click', () => emit('pick', 'Mon'))
   */
  emit: (name: string, value?: unknown) => void
}

/** What `mount` may return. */
export interface SketchControls<Props> {
  /** Without it, new props mount the sketch again. */
  update?: (props: Props) => unknown
  /** Called once the container has a new size or pixel ratio. Without it, a new size mounts the sketch again. */
  resize?: (size: Pick<CanvasSketchContext, 'width' | 'height' | 'pixelRatio'>) => unknown
  /** Called when the sketch leaves the page, and before it is mounted again. */
  stop?: () => unknown
  /** Anything for the page, which has it as the template ref's `exposed`. */
  expose?: unknown
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function may end without a return
export type Mounted<Props> = void | (() => unknown) | SketchControls<Props>

/** A sketch, as `defineCanvasSketch()` returns it. */
export interface CanvasSketch<Props extends object = Record<string, unknown>> extends Size {
  /** The defaults. Their types say how a query is read. */
  props: Props
  /** Runs in the browser, and on the server in a rendering process. */
  mount: (canvas: HTMLCanvasElement, context: CanvasSketchContext<Props>) => Mounted<Props> | Promise<Mounted<Props>>
  /** If there is one, the server draws this list and never runs `mount`: the way for WebGL. */
  draw?: (props: Props) => InstructionList | Promise<InstructionList>
}

/** An animation that has not come to rest after this many milliseconds is taken as it is, on both sides. */
export const LONGEST_ANIMATION = 3000

/**
 * Defines a sketch, as the default export of `canvas/<name>.ts`: any library's code, on a real canvas. Its file reaches
 * the browser. It is 1200 x 630 unless it says otherwise.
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
