export interface Size {
  width: number
  height: number
}

export interface Point {
  x: number
  y: number
}

/** A box in the drawing's own units. */
export interface Bounds extends Point, Size {}

/** The pixels along a side. Both sides round alike, so the placeholder and the canvas share one grid. */
export function toPixelCount(length: number, ratio: number): number {
  return length > 0 ? Math.max(1, Math.round(length * ratio)) : 0
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value))
