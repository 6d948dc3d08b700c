import type * as HappyDom from 'happy-dom'
import type { Size } from '../../../core/geometry/units'
import { bitmapOf, contextOf, natives, resizeBitmap, toBlob } from './bitmaps'
import { loadImage } from './files'
import { boxOf } from './layout'
import { runOf } from './run'

export type Dom = Pick<typeof HappyDom, 'Window' | 'PropertySymbol' | 'Element' | 'HTMLElement' | 'HTMLCanvasElement'
  | 'HTMLImageElement'>

type AttributeHook = (this: Element, attribute: Attr, replaced?: Attr) => void

function define(prototype: object, members: object): void {
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(members))
}

/** Has an element hear of its attributes, in place of what its own class did with them. */
function onAttribute(dom: Dom, prototype: object, listener: (element: Element, name: string) => void): void {
  const hook = dom.PropertySymbol.onSetAttribute
  const inherited = Reflect.get(dom.HTMLElement.prototype, hook) as AttributeHook
  const own: AttributeHook = function (attribute, replaced) {
    inherited.call(this, attribute, replaced)
    listener(this, attribute.name)
  }
  define(prototype, { [hook]: own })
}

function adaptCanvases(dom: Dom): void {
  const { prototype } = dom.HTMLCanvasElement
  onAttribute(dom, prototype, (canvas, name) => {
    if (name === 'width' || name === 'height') resizeBitmap(canvas as HTMLCanvasElement)
  })
  define(prototype, {
    getContext(this: HTMLCanvasElement, kind: string, options?: object) {
      return contextOf(runOf(this), this, kind, options)
    },
    toDataURL(this: HTMLCanvasElement, type?: 'image/jpeg', quality?: number) {
      return bitmapOf(runOf(this), this).toDataURL(type!, quality)
    },
    toBlob(this: HTMLCanvasElement, callback: BlobCallback, type?: string, quality?: number) {
      void toBlob(runOf(this), this, { type, quality }).then(callback)
    },
  })
}

const loads = new WeakMap<Element, Promise<boolean>>()

function startLoading({ PropertySymbol: inner }: Dom, image: HTMLImageElement): void {
  const run = runOf(image)
  const setState = (isComplete: boolean, { width, height }: Size = { width: 0, height: 0 }): unknown =>
    Object.assign(image, { [inner.complete]: isComplete, [inner.naturalWidth]: width, [inner.naturalHeight]: height })
  natives.delete(image)
  setState(false)
  const src = image.getAttribute('src')
  const loading = src ? loadImage(run, src).catch(() => undefined) : Promise.resolve(undefined)
  const load: Promise<boolean> = loading.then((decoded) => {
    if (loads.get(image) !== load) return false
    natives.set(image, decoded?.source)
    setState(true, decoded)
    image.dispatchEvent(new run.window.Event(decoded ? 'load' : 'error'))
    return !!decoded
  })
  loads.set(image, load)
}

function adaptImages(dom: Dom): void {
  const { prototype } = dom.HTMLImageElement
  onAttribute(dom, prototype, (image, name) => {
    if (name === 'src') startLoading(dom, image as HTMLImageElement)
  })
  define(prototype, {
    async decode(this: HTMLImageElement) {
      if (!await loads.get(this)) throw new Error(`The image "${this.src.slice(0, 100)}" cannot be decoded`)
    },
  })
}

function adaptBoxes(dom: Dom): void {
  for (const [name, side] of [['Width', 'width'], ['Height', 'height']] as const) {
    const property = {
      configurable: true,
      get(this: Element): number {
        return Math.round(boxOf(this)[side])
      },
    }
    Object.defineProperties(dom.HTMLElement.prototype, { [`client${name}`]: property, [`offset${name}`]: property })
  }
  define(dom.Element.prototype, {
    getBoundingClientRect(this: Element) {
      const { x, y, width, height } = boxOf(this)
      return new (runOf(this).window.DOMRect)(x, y, width, height)
    },
  })
}

/** Gives the DOM's elements pixels and sizes. Once in a process. */
export function adaptElements(dom: Dom): void {
  adaptCanvases(dom)
  adaptImages(dom)
  adaptBoxes(dom)
}
