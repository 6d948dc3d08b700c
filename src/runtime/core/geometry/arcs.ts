export const TURN = Math.PI * 2

/** The arguments of `ellipse()`. */
export type Arc = [
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  rotation: number,
  start: number,
  end: number,
  anticlockwise?: boolean,
]

/** How far an arc runs in its own direction, from 0 to a whole turn. */
export function sweepOf(start: number, end: number, anticlockwise?: boolean): number {
  const run = anticlockwise ? start - end : end - start
  // Browsers also draw a whole turn that runs against the direction.
  return run < 0 ? TURN + run % TURN : Math.min(TURN, run)
}
