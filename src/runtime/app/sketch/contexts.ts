import { TEXT_METHODS, toMeasurable, withFont } from '../../core/sketch/text'
import type { Context } from '../../core/surface/surface'
import { fontFor, isCovered, loadMissing, ownFamilies, spell } from './fonts'

/** A mounted sketch, as the contexts know it. */
export interface Watched {
  container: HTMLElement
  onPaint: () => void
  /** It has drawn text before that text's font was in. */
  onLateFont: () => void
}

type Call = (...args: unknown[]) => unknown

const PAINT_METHODS = ['clearRect', 'fillRect', 'fill', 'stroke', 'drawImage', 'putImageData']
const MAX_REMEMBERED = 4096

const watched = new Set<Watched>()
const checked = new Set<string>()
let undo: (() => void)[] = []

function wrap<Self>(
  prototype: Self,
  name: string,
  wrapper: (self: Self, call: Call, args: unknown[]) => unknown,
): void {
  const methods = prototype as Record<string, Call>
  const original = methods[name]!
  methods[name] = function (this: Self, ...args) {
    return wrapper(this, original.bind(this), args)
  }
  undo.push(() => Object.assign(methods, { [name]: original }))
}

/** A canvas that is nowhere in the page may be any library's hidden one. */
function sketchesOf({ canvas }: Context): Watched[] {
  const element = canvas as HTMLCanvasElement
  return [...watched].filter(({ container }) => !element.isConnected || container.contains(element))
}

function useText(ctx: Context, call: Call, args: unknown[]): unknown {
  const { font } = ctx
  const sketches = font.includes('nuxt-canvas-') ? [] : sketchesOf(ctx)
  if (!sketches.length) return call(...args)
  const [given, ...rest] = args
  const isMeasuring = !rest.length
  const text = isMeasuring ? toMeasurable(String(given), isCovered) : String(given)
  if (checked.size > MAX_REMEMBERED) checked.clear()
  if (!checked.has(font + text)) {
    checked.add(font + text)
    loadMissing(font, text)?.then(() => sketches.forEach(sketch => sketch.onLateFont()), () => {})
  }
  return withFont(ctx, fontFor(font), () => call(spell(text, ctx), ...rest))
}

function wrapContexts(): void {
  const onScreen = CanvasRenderingContext2D.prototype
  const offScreen = globalThis.OffscreenCanvasRenderingContext2D?.prototype
  for (const prototype of offScreen ? [onScreen, offScreen] : [onScreen]) {
    for (const name of TEXT_METHODS) wrap(prototype, name, useText)
  }
  for (const name of PAINT_METHODS) {
    wrap(onScreen, name, (ctx, call, args) => {
      for (const { container, onPaint } of watched) {
        if (container.contains(ctx.canvas)) onPaint()
      }
      return call(...args)
    })
  }
  wrap(document.fonts, 'add', (_, call, [face]) => {
    ownFamilies.add((face as FontFace).family.replace(/["']/g, '').toLowerCase())
    return call(face)
  })
}

/**
 * While any sketch is mounted, the methods of 2D contexts are wrapped. Returns a function that ends this one's part.
 */
export function watchContexts(sketch: Watched): () => void {
  if (!watched.size) wrapContexts()
  watched.add(sketch)
  return () => {
    if (!watched.delete(sketch) || watched.size) return
    undo.forEach(restore => restore())
    undo = []
  }
}
