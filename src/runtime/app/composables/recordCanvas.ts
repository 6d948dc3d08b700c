import { shallowReactive } from 'vue'
import { serverSurface } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { DrawInstruction } from '../../core/list/instructions'
import { record } from '../../core/record/recorder'
import type { RecordedCode } from '../../core/record/recorder'
import type { Context } from '../../core/surface/surface'
import { createTextEngine } from '../../core/text/engine'
import type { Resource } from '../paint/resource'
import { choose, loadFont } from '../paint/text'

let scratch: Context | undefined

function recordInBrowser(code: RecordedCode, size: Size): { list: DrawInstruction[], waiting: Promise<unknown>[] } {
  const fonts = new Set<Resource>()
  const list = record(code, size, {
    canvas: document.createElement('canvas'),
    createMatrix: matrix => DOMMatrix.fromMatrix(matrix),
    measuring: () => ({
      ...size,
      ctx: scratch ??= document.createElement('canvas').getContext('2d') as unknown as Context,
      createPath: data => new Path2D(data),
      image: () => undefined,
      text: createTextEngine(choose, font => loadFont(font).forEach(resource => fonts.add(resource))),
    }),
  })
  return { list, waiting: [...fonts].filter(font => !font.done).map(font => font.settled) }
}

/**
 * Turns ordinary context code into a list. Code that measures text before the browser has the font is run again
 * once it does, and the list that was returned is updated in place.
 */
export function recordCanvas(code: RecordedCode, { width = 300, height = 150 }: Partial<Size> = {}): DrawInstruction[] {
  const size = { width, height }
  if (import.meta.server) return record(code, size, { measuring: serverSurface })
  let latest = recordInBrowser(code, size)
  if (!latest.waiting.length) return latest.list

  const list = shallowReactive(latest.list)
  void (async () => {
    while (latest.waiting.length) {
      await Promise.all(latest.waiting)
      latest = recordInBrowser(code, size)
      Object.assign(list, latest.list).length = latest.list.length
    }
  })()
  return list
}
