// Loaded only where a sketch is wanted as a picture: among shapes, or as a file.
import type { StillContent } from '../collected'
import { colorsOf } from '../theme'
import type { CanvasExportOptions } from '../types'
import type { LiveSketch, Wanted } from './live'
import { loadSketch, propsFor } from './load'
import { Mount } from './mount'

const OUT_OF_SIGHT = 'position:fixed;top:0;left:0;width:0;height:0;overflow:clip;--nuxt-canvas-zoom:1'
const MAX_MOUNTS = 3

/** Mounts a sketch where nobody sees it, for as long as it takes to come to rest and be used. */
async function withMountApart<Result>(
  { name, isScaled: _, ...setting }: Wanted,
  use: (mount: Mount) => Result,
): Promise<Result> {
  const sketch = await loadSketch(name, setting.json)
  const parent = Object.assign(document.createElement('div'), { inert: true })
  parent.style.cssText = OUT_OF_SIGHT
  document.body.append(parent)
  let mount: Mount | undefined
  let lateFonts = 0
  try {
    for (let mounts = 0, before = -1; lateFonts > before && mounts < MAX_MOUNTS; mounts++) {
      before = lateFonts
      mount?.stop()
      mount = new Mount(sketch, setting, { parent, still: true, emit() {}, onLateFont: () => lateFonts++ })
      await mount.ready
      await Promise.all([mount.rest(), document.fonts.ready])
    }
    return use(mount!)
  }
  finally {
    mount?.stop()
    parent.remove()
  }
}

/** As on the server, a sketch's `draw` stands in for its `mount`. */
export async function drawStill(wanted: Wanted): Promise<StillContent> {
  const sketch = await loadSketch(wanted.name, wanted.json)
  if (sketch.draw) return sketch.draw(propsFor(sketch, wanted.json))
  const canvas = await withMountApart(wanted, mount => mount.copy())
  return new Promise((resolve, reject) =>
    canvas.toBlob(blob => blob ? resolve(blob) : reject(new Error('its picture is too large'))))
}

/** What a sketch shows at rest. What the page does not show, or not as sharply, takes a mount of its own. */
export async function exportAtRest(
  live: LiveSketch,
  wanted: Wanted,
  options: CanvasExportOptions,
): Promise<HTMLCanvasElement> {
  const { scale, theme = wanted.theme } = options
  if (options.theme && !colorsOf(theme)) throw new Error(`"${theme}" is not in canvas.themes`)
  for (let awaited; awaited !== live.showing; await awaited) awaited = live.showing
  const { mount, errors: { value: [error] = [] } } = live
  if (error) throw error
  // A container has no width while the page hides it.
  const isAsShown = mount?.container.offsetWidth && theme === mount.setting.theme
  if (isAsShown && (scale ?? 0) <= mount.setting.pixelRatio) return mount.copy(options)
  return withMountApart({ ...wanted, theme, pixelRatio: scale || wanted.pixelRatio }, apart => apart.copy(options))
}
