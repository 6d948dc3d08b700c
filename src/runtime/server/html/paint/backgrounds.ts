// The layers of a background or a mask.
import type { Axis, Pair } from '../../../core/flex/item'
import type { Bounds, Size } from '../../../core/geometry/units'
import { lengthAt } from '../css/numbers'
import type { Fragment } from '../layout/fragments'
import { resolve } from '../layout/sizes'
import type { CssGradient, CssImage } from '../style/images'
import { colorIn } from '../style/properties'
import type { Style } from '../style/properties'
import { toFill } from './gradients'
import type { ListWriter } from './list'
import { isRounded, outlineOf, pathOf } from './outlines'
import type { Outline } from './outlines'

type Kind = 'background' | 'mask'

interface Layer {
  image: CssImage
  position: Style['background-position'][number]
  size: Style['background-size'][number]
  repeat: Style['background-repeat'][number]
  origin: Style['background-origin'][number]
  clip: Style['background-clip'][number]
}

/** Where the tiles start along one axis, and how long each is. */
interface Tiling {
  starts: number[]
  length: number
}

const COMPOSITES = { add: 'source-over', subtract: 'source-out', intersect: 'source-in', exclude: 'xor' } as const

const cyclic = <Item>(list: Item[], index: number): Item => list[index % list.length]!

/** The top one first. */
const layersOf = (style: Style, kind: Kind): Layer[] => style[`${kind}-image`].map((image, index) => ({
  image,
  position: cyclic(style[`${kind}-position`], index),
  size: cyclic(style[`${kind}-size`], index),
  repeat: cyclic(style[`${kind}-repeat`], index),
  origin: cyclic(style[`${kind}-origin`], index),
  clip: cyclic(style[`${kind}-clip`], index),
}))

export function scaledInto(natural: Size, area: Size, how: 'cover' | 'contain'): Size {
  const scale = (how === 'cover' ? Math.max : Math.min)(area.width / natural.width, area.height / natural.height)
  return { width: natural.width * scale, height: natural.height * scale }
}

function tileSizeOf({ size }: Layer, area: Size, natural?: Size): Size {
  if (typeof size === 'string') return natural ? scaledInto(natural, area, size) : area
  const [width, height] = [resolve(size[0], area.width), resolve(size[1], area.height)]
  if (!natural) return { width: width ?? area.width, height: height ?? area.height }
  const scale = width === undefined ? (height ?? natural.height) / natural.height : width / natural.width
  return { width: width ?? natural.width * scale, height: height ?? natural.height * scale }
}

const spanOf = (bounds: Bounds, axis: Axis): Pair<number> => axis ? [bounds.y, bounds.height] : [bounds.x, bounds.width]

function tilingOf(list: ListWriter, layer: Layer, axis: Axis, wanted: number, area: Bounds, shown: Bounds): Tiling {
  const [start, room] = spanOf(area, axis)
  const repeat = layer.repeat[axis]
  const length = repeat === 'round' ? room / Math.max(1, Math.round(room / wanted)) : wanted
  const fitting = Math.floor(room / length)
  const isSpaced = repeat === 'space' && fitting > 1
  const first = isSpaced ? start : start + lengthAt(layer.position[axis], room - length)
  if (repeat === 'no-repeat' || (repeat === 'space' && !isSpaced)) return { starts: [first], length }
  const step = isSpaced ? (room - length) / (fitting - 1) : length
  const [from, extent] = spanOf(shown, axis)
  const lowest = first + Math.floor((from - first) / step + 1e-6) * step
  const count = Math.ceil((from + extent - lowest) / step - 1e-6)
  list.expect(count)
  return { starts: Array.from({ length: count }, (_, index) => lowest + index * step), length }
}

/** The axis along which a gradient's colour stays the same, if there is one. */
function evenAxisOf({ kind, words }: CssGradient): Axis | undefined {
  const direction = words.join(' ')
  if (kind !== 'linear') return
  if (/^(?:to (?:top|bottom)|-?(?:0|180|360)deg)?$/.test(direction)) return 0
  return /^(?:to (?:left|right)|-?(?:90|270)deg)$/.test(direction) ? 1 : undefined
}

function paintGradient(list: ListWriter, image: CssGradient, [across, down]: Pair<Tiling>): void {
  const tile = { x: across.starts[0]!, y: down.starts[0]!, width: across.length, height: down.length }
  const fill = toFill(image, tile)
  if (!fill) return
  const { d = 1, f = 0 } = fill.stretching ?? {}
  const area = { type: 'fillRect', ...tile, y: (tile.y - f) / d, height: tile.height / d } as const
  if (!fill.stretching && across.starts.length * down.starts.length === 1) return list.add(fill.style, area)
  list.saving(() => {
    if (fill.stretching) list.add({ type: 'transform', a: 1, b: 0, c: 0, d, e: 0, f })
    list.add(fill.style)
    let at = tile
    for (const y of down.starts) {
      for (const x of across.starts) {
        if (x !== at.x || y !== at.y) list.add({ type: 'translate', x: x - at.x, y: (y - at.y) / d })
        list.add(area)
        at = { ...tile, x, y }
      }
    }
  })
}

function paintLayer(list: ListWriter, fragment: Fragment, layer: Layer, clip: Outline): void {
  const { image } = layer
  const natural = typeof image === 'object' && 'src' in image ? list.imageSizes.get(image.src) : undefined
  if (image === 'none' || ('src' in image && !natural)) return
  const area = outlineOf(fragment, layer.origin)
  const size = tileSizeOf(layer, area, natural)
  if (!(size.width > 0 && size.height > 0 && area.width && area.height && clip.width && clip.height)) return
  const tilings = ([0, 1] as const).map((axis): Tiling => {
    const isStripe = !('src' in image) && layer.repeat[axis] === 'repeat' && evenAxisOf(image) === axis
    if (isStripe) return { starts: [spanOf(clip, axis)[0]], length: spanOf(clip, axis)[1] }
    return tilingOf(list, layer, axis, axis ? size.height : size.width, area, clip)
  }) as Pair<Tiling>
  const [across, down] = tilings
  list.expect(across.starts.length * down.starts.length)
  const paint = (): void => {
    if (!('src' in image)) return paintGradient(list, image, tilings)
    for (const y of down.starts) {
      for (const x of across.starts)
        list.add({ type: 'drawImage', src: image.src, x, y, width: across.length, height: down.length })
    }
  }
  const isWithin = tilings.every(({ starts, length }, axis) => {
    const [from, extent] = spanOf(clip, axis as Axis)
    return starts[0]! >= from && starts.at(-1)! + length <= from + extent
  })
  if (isWithin && !isRounded(clip)) paint()
  else list.clipping(pathOf(clip), paint)
}

/** `paintText` paints the element's text, for what is clipped to that. */
export function paintBackground(list: ListWriter, fragment: Fragment, paintText: () => void): void {
  const { style } = fragment
  const color = colorIn(style, style['background-color'])
  if (!color.alpha && style['background-image'].every(image => image === 'none')) return
  layersOf(style, 'background').reverse().forEach((layer, index) => {
    const clip = outlineOf(fragment, layer.clip === 'text' ? 'border-box' : layer.clip)
    const paint = (): void => {
      if (!index) list.fill(clip, color)
      paintLayer(list, fragment, layer, clip)
    }
    if (layer.clip === 'text') list.clipping(pathOf(clip), () => list.masking(paint, paintText))
    else paint()
  })
}

export const hasMask = (style: Style): boolean => style['mask-image'].some(image => image !== 'none')

export function paintMask(list: ListWriter, fragment: Fragment): void {
  const { style } = fragment
  const layers = layersOf(style, 'mask')
  layers.toReversed().forEach((layer, fromBottom) => {
    const clip = { ...outlineOf(fragment, layer.clip === 'text' ? 'border-box' : layer.clip), radii: [] }
    const paint = (): void => paintLayer(list, fragment, layer, clip)
    const composite = cyclic(style['mask-composite'], layers.length - 1 - fromBottom)
    if (!fromBottom || composite === 'add') return paint()
    list.saving(() => {
      list.add({ type: 'globalCompositeOperation', value: COMPOSITES[composite] })
      list.layering(paint)
    })
  })
}
