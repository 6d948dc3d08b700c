export interface Size {
  /** The width. */
  width: number
  /** The height. */
  height: number
}

export interface Point {
  /** The horizontal coordinate, which grows to the right. */
  x: number
  /** The vertical coordinate, which grows downwards. */
  y: number
}

/** A rectangle whose top left corner is `x, y`. */
export interface Bounds extends Point, Size {}

/** The pixels along a side. Both sides round alike, so the placeholder and the canvas share one grid. */
export function toPixelCount(length: number, ratio: number): number {
  return length > 0 ? Math.max(1, Math.round(length * ratio)) : 0
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value))
