import { nextTick } from 'vue'
import { colorsOf } from '../theme'
import type { CanvasExportOptions } from '../types'
import type { LiveSketch, Wanted } from './live'
import type { Mount } from './mount'

const isAsShown = ({ setting }: Mount, { theme }: CanvasExportOptions): boolean => !theme || theme === setting.theme

function copyOf(mount: Mount, { scale, region, background }: CanvasExportOptions): HTMLCanvasElement {
  return mount.copy(scale || mount.setting.pixelRatio, region === 'content' ? undefined : region, background)
}

/** What a sketch shows now. */
export function exportNow(live: LiveSketch | undefined, options: CanvasExportOptions): HTMLCanvasElement {
  if (!live?.mount) throw new Error('The sketch is not mounted')
  if (!isAsShown(live.mount, options)) throw new Error('To export a sketch in another theme, use toBlob()')
  return copyOf(live.mount, options)
}

/** The same once it has come to rest. What the page does not show, or not as sharply, takes a mount of its own. */
export async function exportAtRest(
  live: LiveSketch | undefined,
  findWanted: () => Wanted,
  options: CanvasExportOptions,
): Promise<HTMLCanvasElement> {
  const { scale, theme } = options
  if (theme && !colorsOf(theme)) throw new Error(`"${theme}" is not in canvas.themes`)
  await nextTick()
  for (let awaited; awaited !== live?.showing; await awaited) awaited = live?.showing
  const [mount, [error] = []] = [live?.mount, live?.errors.value]
  if (error) throw error
  const isSharpEnough = mount?.isLaidOut && (scale ?? 0) <= mount.setting.pixelRatio
  if (isSharpEnough && isAsShown(mount, options)) return copyOf(mount, options)
  const wanted = findWanted()
  const setting = { theme: theme ?? wanted.theme, pixelRatio: scale || wanted.pixelRatio }
  const { withMountApart } = await import('./apart')
  return withMountApart({ ...wanted, ...setting }, apart => copyOf(apart, options))
}
