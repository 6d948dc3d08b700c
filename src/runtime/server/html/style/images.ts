import { readColor } from '../css/colors'
import type { Color } from '../css/colors'
import { isNumeric, readDegrees, readLength, readSweep } from '../css/numbers'
import type { Length } from '../css/numbers'
import { isCall, isWord, readAll, splitAt } from '../css/values'
import type { Value } from '../css/values'
import { CENTER, position } from './position'
import type { Position } from './position'
import { single } from './readers'
import type { Context, Reader } from './readers'

/** Without a colour, it says where the two around it are mixed evenly. */
export interface ColorStop {
  color?: Color
  at?: Length
}

export interface CssGradient {
  kind: 'linear' | 'radial' | 'conic'
  repeats: boolean
  /** Its direction or shape, with angles in degrees. */
  words: string[]
  radii: Length[]
  center: Position
  /** In which it is blended, as in `oklch longer hue`. */
  space: string
  stops: ColorStop[]
}

export type CssImage = { src: string } | CssGradient | 'none'

const GRADIENT = /^(repeating-)?(linear|radial|conic)-gradient$/
const SETTINGS = [
  'to', 'top', 'right', 'bottom', 'left', 'from', 'circle', 'ellipse',
  'closest-side', 'closest-corner', 'farthest-side', 'farthest-corner',
]
const MAX_STOPS = 256

function readStops(parts: Value[][], isConic: boolean, context: Context): ColorStop[] | undefined {
  const stops = readAll(parts, (part): ColorStop[] | undefined => {
    const [given, extra] = part.filter(value => !isNumeric(value))
    const color = readColor(given, context)
    const places = readAll(part.filter(isNumeric), value => (isConic ? readSweep : readLength)(value, context.units))
    if (!places || extra || !part.length || (given && !color)) return
    return places.length ? places.map(at => ({ color, at })) : [{ color }]
  })?.flat()
  return stops?.[0]?.color && stops.at(-1)!.color && stops.length <= MAX_STOPS ? stops : undefined
}

/** Takes `in oklch longer hue` out from among a gradient's settings. */
function takeSpace(settings: Value[]): string | undefined {
  const at = settings.findIndex(value => isWord(value, 'in'))
  if (at < 0) return
  return settings.splice(at, isWord(settings[at + 3], 'hue') ? 4 : 2).slice(1).map(value => value.text).join(' ')
}

function readGradient({ text, values }: Value, context: Context): CssGradient | undefined {
  const [, repeats, kind] = GRADIENT.exec(text) ?? []
  if (kind !== 'linear' && kind !== 'radial' && kind !== 'conic') return
  const parts = splitAt(values, ',')
  const settings = parts[0]!.some(value => readColor(value, context)) ? [] : parts.shift()!
  const stops = readStops(parts, kind === 'conic', context)
  const space = takeSpace(settings) ?? (stops?.every(({ color }) => color?.isLegacy ?? true) ? 'srgb' : 'oklab')
  const at = settings.findIndex(value => isWord(value, 'at'))
  const center = at < 0 ? CENTER : position(settings.splice(at).slice(1), context)
  const isRadius = (value: Value): boolean => kind === 'radial' && isNumeric(value)
  const radii = readAll(settings.filter(isRadius), value => readLength(value, context.units))
  const words = readAll(settings.filter(value => !isRadius(value)), (value) => {
    const degrees = readDegrees(value, context.units)
    if (degrees !== undefined) return `${degrees}deg`
    return isWord(value, ...SETTINGS) ? value.text : undefined
  })
  return stops && center && radii && words && { kind, repeats: !!repeats, words, radii, center, space, stops }
}

export const image: Reader<CssImage> = single((value, context) => {
  if (isWord(value, 'none')) return 'none'
  const src = value.kind === 'url' ? value : value.values.find(part => isCall(value, 'url') && part.kind === 'string')
  if (src?.text.startsWith('#')) return
  if (src) return src.text ? { src: src.text } : 'none'
  return value.kind === 'call' ? readGradient(value, context) : undefined
})
