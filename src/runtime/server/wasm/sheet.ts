import type { Size } from '../../core/geometry/units'
import { visibleChange } from '../encode/difference'
import { encodeRgbaPng } from '../encode/png'
import { isOpaque } from '../encode/raster'
import type { Raster } from '../encode/raster'
import type { Sheet } from '../encode/sheet'
import { maxClearWebpPixels } from '../order/limits'
import { refuse } from '../order/refusal'
import type { Engine, Keep } from './engine'
import { Images } from './images/decode'
import { allocate, infoOf, openSurface, pixelsIn } from './images/pixels'
import type { OpenSurface } from './images/pixels'

/** The sheet, its snapshot, and the encoder's own. */
const LOSSY_BYTES_PER_PIXEL = 16

/** Skia's own conversion is several times slower, since this build has no vector instructions. */
function unpremultiply(from: Int32Array): Int32Array {
  const pixels = from.slice()
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at]!
    const alpha = pixel >>> 24
    if (alpha === 255 || !alpha) continue
    const level = (shift: number): number => Math.min(255, Math.round((pixel >> shift & 255) * 255 / alpha)) << shift
    pixels[at] = alpha << 24 | level(16) | level(8) | level(0)
  }
  return pixels
}

/** A canvas that lasts as long as `keep` does. */
export function openSheet(engine: Engine, keep: Keep, size: Size): Sheet & Pick<OpenSurface, 'canvas' | 'memory'> {
  const { kit } = engine
  const { canvas, memory } = openSurface(kit, keep, size)

  function read(): Raster {
    const pixels = pixelsIn(memory)
    return { ...size, pixels: isOpaque(pixels) ? pixels : unpremultiply(pixels) }
  }

  const { limits, limits: { maxMemory } } = engine.setup
  const lacksRoomForWebp = (): boolean =>
    size.width * size.height > maxClearWebpPixels(limits) && !isOpaque(pixelsIn(memory))

  const encodeLossy: Sheet['encodeLossy'] = (format, quality) => engine.scoped((keep) => {
    if (format === 'webp' && lacksRoomForWebp()) {
      refuse(413, `A WebP of that size with transparency needs more than the limit maxMemory of ${maxMemory}`)
    }
    // A sheet is never read after it has become a JPEG.
    canvas.restoreToCount(1)
    const wasOpaque = isOpaque(pixelsIn(memory))
    if (format === 'jpeg' && !wasOpaque) canvas.drawColor(kit.WHITE, kit.BlendMode.DstOver)
    engine.part(Images).shrinkTo(maxMemory * 0.8 - size.width * size.height * LOSSY_BYTES_PER_PIXEL)
    // The encoder makes one copy fewer of what it knows to be opaque.
    const info = infoOf(kit, size, wasOpaque || format === 'jpeg' ? 'Opaque' : 'Premul')
    const image = keep(keep(kit.MakeRasterDirectSurface(info, memory, size.width * 4)!).makeImageSnapshot())
    return image.encodeToBytes(format === 'jpeg' ? kit.ImageFormat.JPEG : kit.ImageFormat.WEBP, quality)
      ?? refuse(413, `This host cannot encode ${size.width} x ${size.height} pixels as ${format}`)
  })

  const lossIn: Sheet['lossIn'] = file => engine.scoped((keep) => {
    const decoded = allocate(kit, keep, size)
    keep(kit.MakeImageFromEncoded(file))?.readPixels(0, 0, infoOf(kit, size, 'Unpremul'), decoded, size.width * 4)
    return visibleChange(read(), { ...size, pixels: pixelsIn(decoded) })
  })

  return { ...size, canvas, memory, read, encodeRgba: encodeRgbaPng, encodeLossy, lacksRoomForWebp, lossIn }
}
