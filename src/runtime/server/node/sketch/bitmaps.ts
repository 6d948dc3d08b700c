import type { Canvas } from '@napi-rs/canvas'
import type { Size } from '../../../core/geometry/units'
import { TEXT_METHODS, toMeasurable, withFont } from '../../../core/sketch/text'
import type { Context } from '../../../core/surface/surface'
import { covers } from '../../../core/text/catalog'
import { toJobImage } from '../../order/job'
import { decodeFile } from './files'
import { typeset } from './fonts'
import type { Run } from './run'

type Method = (...args: unknown[]) => unknown

/** The library's canvases and images, by the objects that a sketch knows them as. */
export const natives = new WeakMap<object, unknown>()

const contexts = new WeakMap<object, Context>()

/** The library's canvas behind a canvas element or an OffscreenCanvas. */
export function bitmapOf(run: Run, owner: Size): Canvas {
  if (!natives.has(owner)) natives.set(owner, run.library.createCanvas(owner.width, owner.height))
  return natives.get(owner) as Canvas
}

/** Setting either side clears a canvas. */
export function resizeBitmap(owner: Size): void {
  const bitmap = natives.get(owner) as Canvas | undefined
  if (bitmap) Object.assign(bitmap, { width: owner.width, height: owner.height })
}

/** Nothing for an image that has not loaded, which a browser would not draw either. */
function nativeOf(run: Run, source: object): unknown {
  if ('getContext' in source) return bitmapOf(run, source as HTMLCanvasElement)
  return 'naturalWidth' in source ? natives.get(source) : natives.get(source) ?? source
}

function createContext(run: Run, owner: Size, options?: object): Context {
  const ctx = bitmapOf(run, owner).getContext('2d', options) as Context
  const wrap = (name: keyof Context, wrapper: (call: Method, args: unknown[]) => unknown): void => {
    const call = (ctx[name] as Method).bind(ctx)
    Object.defineProperty(ctx, name, { value: (...args: unknown[]) => wrapper(call, args), writable: true })
  }
  const subsets = run.setup.catalog.flatMap(family => family.subsets)
  const isCovered = (codePoint: number): boolean => subsets.some(subset => covers(subset, codePoint))
  for (const name of TEXT_METHODS) {
    wrap(name, (call, [given, ...rest]) => {
      const use = name === 'measureText' ? 'measure' : 'draw'
      const written = use === 'measure' ? toMeasurable(String(given), isCovered) : String(given)
      const { font, text } = typeset(run, ctx, written, use)
      return withFont(ctx, font, () => call(text, ...rest))
    })
  }
  for (const name of ['drawImage', 'createPattern'] as const) {
    wrap(name, (call, [source, ...rest]) => {
      const native = nativeOf(run, Object(source))
      return native ? call(native, ...rest) : null
    })
  }
  return Object.defineProperty(ctx, 'canvas', { value: owner })
}

export function contextOf(run: Run, owner: Size, kind: string, options?: object): Context | null {
  if (kind !== '2d') {
    run.wantedContext ??= kind
    return null
  }
  if (!contexts.has(owner)) contexts.set(owner, createContext(run, owner, options))
  return contexts.get(owner)!
}

export const toBlob = (run: Run, owner: Size, options?: ImageEncodeOptions): Promise<Blob> =>
  run.clock.waitFor(bitmapOf(run, owner).convertToBlob(options as object))

function toImageBitmap(run: Run, source: unknown, area: number[]): object {
  const { width, height } = source as Size
  const [x = 0, y = 0, cropWidth = width, cropHeight = height] = area
  const copy = run.library.createCanvas(cropWidth, cropHeight)
  if (source instanceof run.library.ImageData) copy.getContext('2d').putImageData(source, -x, -y)
  else copy.getContext('2d').drawImage(source as Canvas, -x, -y)
  const bitmap = Object.create(run.window.ImageBitmap.prototype) as object
  natives.set(bitmap, copy)
  return Object.assign(bitmap, { width: cropWidth, height: cropHeight })
}

/** The canvases and bitmaps that are not elements. */
export function bitmapGlobals(run: Run): Record<string, unknown> {
  class OffscreenCanvas {
    declare width: number
    declare height: number

    constructor(width: number, height: number) {
      const size = { width: Math.trunc(width), height: Math.trunc(height) }
      for (const side of ['width', 'height'] as const) {
        const set = (length: number): void => {
          size[side] = Math.trunc(length)
          resizeBitmap(this)
        }
        Object.defineProperty(this, side, { get: () => size[side], set })
      }
    }

    getContext(kind: string, options?: object): Context | null {
      return contextOf(run, this, kind, options)
    }

    convertToBlob(options?: ImageEncodeOptions): Promise<Blob> {
      return toBlob(run, this, options)
    }

    transferToImageBitmap(): object {
      const bitmap = toImageBitmap(run, bitmapOf(run, this), [])
      bitmapOf(run, this).getContext('2d').clearRect(0, 0, this.width, this.height)
      return bitmap
    }
  }

  async function createImageBitmap(source: object, ...area: unknown[]): Promise<object> {
    const bytes = source instanceof Blob && new Uint8Array(await run.clock.waitFor(source.arrayBuffer()))
    const native = bytes ? (await decodeFile(run, toJobImage('blob:', bytes))).source : nativeOf(run, source)
    return toImageBitmap(run, native, area.filter(value => typeof value === 'number'))
  }

  class ImageBitmap {
    close(): void {}
  }

  return { OffscreenCanvas, ImageBitmap, createImageBitmap }
}
