import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as HappyDom from 'happy-dom'
import { SITE } from '../../order/site'
import { seededRandom, SEEDS } from '../../../core/sketch/random'
import { DOM_FILE } from '../pool/messages'
import { bitmapGlobals } from './bitmaps'
import { addNewerBuiltins } from './builtins'
import { adaptElements } from './elements'
import type { Dom } from './elements'
import { fetchFor } from './files'
import { installFonts } from './fonts'
import { startRun } from './run'
import type { Run, SketchWindow } from './run'

/** This process's own, so that `instanceof` holds for what the library and the platform hand to a sketch. */
const SHARED_GLOBALS = [
  'ArrayBuffer', 'DataView', 'Int8Array', 'Int16Array', 'Int32Array', 'Uint8Array', 'Uint8ClampedArray', 'Uint16Array',
  'Uint32Array', 'Float32Array', 'Float64Array', 'Map', 'Set', 'TextEncoder', 'TextDecoder', 'structuredClone',
  'queueMicrotask', 'URL', 'Blob', 'Response', 'Headers', 'ReadableStream', 'AbortController', 'AbortSignal',
] as const
const LIBRARY_GLOBALS = [
  'Path2D', 'DOMMatrix', 'DOMPoint', 'DOMRect', 'ImageData', 'CanvasGradient', 'CanvasPattern',
] as const
/** Each would reach the network past the rules for files. */
const ABSENT_GLOBALS = ['WebSocket', 'EventSource', 'open']

/** Libraries do sums with these, which the DOM would give as empty strings. */
const INITIAL_CSS = '* { margin: 0; padding: 0; border-width: 0; box-sizing: content-box }'

let dom: Dom | undefined

function useDom(sketchDir: string): Dom {
  if (!dom) {
    const file = join(sketchDir, DOM_FILE)
    dom = createRequire(file)(file) as Dom
    adaptElements(dom)
  }
  return dom
}

const pick = (from: object, names: readonly string[]): object =>
  Object.fromEntries(names.map(name => [name, (from as Record<string, unknown>)[name]]))

function timeGlobals({ window, clock }: Run): object {
  const timeOrigin = Date.now()
  const now = (): number => timeOrigin + Math.floor(clock.now)
  const ignore = (): void => {}
  const marks = { mark: ignore, measure: ignore, clearMarks: ignore, clearMeasures: ignore }
  return {
    ...clock.globals,
    performance: { ...marks, timeOrigin, now: () => clock.now },
    Date: new Proxy(window.Date, {
      get: (target, name) => name === 'now' ? now : Reflect.get(target, name),
      construct: (target, args, newTarget) => Reflect.construct(target, args.length ? args : [now()], newTarget),
    }),
  }
}

/** An observer tells once of what it is given, and nothing changes after that. */
function observerGlobals({ clock }: Run): object {
  class Observer {
    private readonly callback: (entries: object[], observer: object) => void
    private readonly targets = new Set<Element>()

    constructor(callback: Observer['callback']) {
      this.callback = callback
    }

    observe(target: Element): void {
      this.targets.add(target)
      const entry = (): object => ({ target, contentRect: target.getBoundingClientRect(), isIntersecting: true })
      clock.after(0, () => this.targets.has(target) && this.callback([entry()], this))
    }

    unobserve(target: Element): void {
      this.targets.delete(target)
    }

    disconnect(): void {
      this.targets.clear()
    }
  }
  return { ResizeObserver: Observer, IntersectionObserver: Observer }
}

function installGlobals(run: Run): void {
  const { window, library, job } = run
  const globals = {
    ...pick(globalThis, SHARED_GLOBALS),
    ...pick(library, LIBRARY_GLOBALS),
    ...pick({}, ABSENT_GLOBALS),
    ...timeGlobals(run),
    ...observerGlobals(run),
    ...bitmapGlobals(run),
    CanvasRenderingContext2D: library.createCanvas(1, 1).getContext('2d').constructor,
    devicePixelRatio: job.scale,
    fetch: (input: Request, init?: RequestInit) => fetchFor(run, input, init),
  }
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(window, name, { value, configurable: true, writable: true })
  }
  // Libraries tell a browser by this.
  Object.defineProperty(window, Symbol.toStringTag, { value: 'Window' })
  addNewerBuiltins(window)
  window.Math.random = seededRandom(SEEDS.math)
  installFonts(run)
}

/** A new window with globals of its own, so that nothing of one picture reaches the next. */
export function openWindow(parts: Omit<Run, 'window'>): Run {
  // Whatever the DOM itself would fetch, such as an XMLHttpRequest's file.
  const interceptor: HappyDom.IFetchInterceptor = {
    async beforeAsyncRequest({ request, window }) {
      const response = await fetchFor(run, request)
      return new window.Response(await run.clock.waitFor(response.arrayBuffer()))
    },
    beforeSyncRequest() {
      throw new Error('On the server, a sketch cannot send a synchronous request')
    },
  }
  const window = new (useDom(parts.setup.sketchDir).Window)({
    url: SITE,
    settings: {
      fetch: { interceptor, disableSameOriginPolicy: true },
      navigation: { disableChildFrameNavigation: true },
    },
  })
  const run: Run = { ...parts, window: window as typeof window & SketchWindow }
  run.cleanUps.push(() => window.happyDOM.close())
  startRun(run)
  installGlobals(run)
  window.document.head.innerHTML = `<style>${INITIAL_CSS}</style>`
  return run
}
