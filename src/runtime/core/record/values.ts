import type { Matrix } from '../geometry/matrix'
import type { Bounds, Size } from '../geometry/units'

export function cannotRecord(what: string, why: string): never {
  throw new Error(`recordCanvas: ${what} cannot be recorded: ${why}.`)
}

export class RecordedGradient {
  readonly stops: { offset: number, color: string }[] = []
  readonly fields: { gradient: object }

  constructor(geometry: object) {
    this.fields = { gradient: { ...geometry, stops: this.stops } }
  }

  addColorStop(offset: number, color: string): void {
    const isInRange = offset >= 0 && offset <= 1
    if (!isInRange) throw new RangeError(`recordCanvas: the offset ${offset} of a colour stop is outside 0 to 1.`)
    this.stops.push({ offset, color: String(color) })
  }
}

export class RecordedPattern {
  readonly fields: { pattern: object }

  constructor(src: string, repetition: string | null) {
    this.fields = { pattern: { src, repetition: repetition || 'repeat' } }
  }

  setTransform(): never {
    cannotRecord('A pattern\'s own transform', 'the list has no field for it. Transform the context instead')
  }
}

/** The `src` for an image: a string as it is, an element's address, or another canvas's pixels. */
export function sourceOf(image: unknown): string {
  if (typeof image === 'string') return image
  const { src, toDataURL } = Object(image) as { src?: unknown, toDataURL?: () => string }
  if (typeof src === 'string' && src) return src
  return toDataURL?.call(image) ?? cannotRecord('This image', 'it has no address. Pass its src')
}

/** The part of an ImageData that `putImageData` writes, and where. */
export function cropPixels(
  image: Size & { data: Uint8ClampedArray }, x: number, y: number,
  dirtyX = 0, dirtyY = 0, dirtyWidth = image.width, dirtyHeight = image.height,
): Pixels | undefined {
  const span = (start: number, length: number, limit: number): [number, number] => {
    const from = Math.max(0, Math.trunc(Math.min(start, start + length)))
    return [from, Math.min(limit, Math.trunc(Math.max(start, start + length))) - from]
  }
  const [left, width] = span(dirtyX, dirtyWidth, image.width)
  const [top, height] = span(dirtyY, dirtyHeight, image.height)
  if (!(width > 0 && height > 0)) return
  const data = new Uint8ClampedArray(width * height * 4)
  for (let row = 0; row < height; row++) {
    const start = ((top + row) * image.width + left) * 4
    data.set(image.data.subarray(start, start + width * 4), row * width * 4)
  }
  return { data, x: x + left, y: y + top, width, height }
}

type Pixels = Bounds & { data: Uint8ClampedArray }

/** Pixels of a resized canvas in the drawing's units, each taken from the nearest. */
export function movePixels(from: Pixels, { a: scale, e: left, f: top }: Matrix): Pixels {
  if (scale === 1 && left === 0 && top === 0) return from
  const width = Math.max(1, Math.round(from.width * scale))
  const height = Math.max(1, Math.round(from.height * scale))
  const source = new Uint32Array(from.data.buffer)
  const moved = Uint32Array.from({ length: width * height }, (_, at) => {
    const column = Math.floor((at % width + 0.5) * from.width / width)
    const row = Math.floor((Math.floor(at / width) + 0.5) * from.height / height)
    return source[row * from.width + column]!
  })
  const data = new Uint8ClampedArray(moved.buffer)
  return { data, x: Math.round(from.x * scale + left), y: Math.round(from.y * scale + top), width, height }
}
