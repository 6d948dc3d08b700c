import { faded } from '../table/styles'

export interface Stop {
  offset: number
  color: string
}

const POSITION = /^[-+.\d]/
/** Repeating stops there, so that a few characters cannot make a list of any length. */
export const MAX_STOPS = 1000

export function splitOutsideBrackets(css: string, separator: RegExp): string[] {
  const parts = ['']
  let depth = 0
  for (const character of css) {
    depth += Number(character === '(') - Number(character === ')')
    if (!depth && separator.test(character)) parts.push('')
    else parts[parts.length - 1] += character
  }
  return parts.map(part => part.trim()).filter(Boolean)
}

/** Stops never go backwards, and those without a position are spread between their neighbours. */
export function placeAll(given: Partial<Stop>[]): Stop[] {
  const stops: Stop[] = []
  given.forEach(({ offset }, index) => {
    if (offset === undefined && index > 0 && index < given.length - 1) return
    const from = stops.at(-1)?.offset
    const to = Math.max(from ?? -Infinity, offset ?? Math.sign(index))
    const waiting = given.slice(stops.length, index + 1)
    waiting.forEach(({ color }, at) => {
      stops.push({ color: color!, offset: to - (to - (from ?? to)) * (1 - (at + 1) / waiting.length) })
    })
  })
  return stops
}

/** CSS fades a colour out towards `transparent`, where a canvas would take it through black. */
function withoutBlack(stops: Stop[]): Stop[] {
  return stops.flatMap((stop, index) => stop.color.toLowerCase() !== 'transparent'
    ? stop
    : [stops[index - 1] ?? stop, stops[index + 1] ?? stop]
        .map(({ color }) => ({ ...stop, color: faded(color) })))
}

export function repeated(stops: Stop[], [least, most]: [number, number]): Stop[] {
  const start = stops[0]!.offset
  const period = stops.at(-1)!.offset - start
  if (!period) return stops
  const all: Stop[] = []
  let shift = Math.floor((least - start) / period) * period
  for (; start + shift < most && all.length < MAX_STOPS; shift += period) {
    all.push(...stops.map(({ color, offset }) => ({ color, offset: offset + shift })))
  }
  return all.length ? all : stops
}

/** Reads a gradient's colour stops, and repeats them over a range if there is one. Nothing if they do not parse. */
export function readStops(
  parts: string[],
  positionOf: (word: string) => number,
  repeatedOver?: [number, number],
): Stop[] | undefined {
  const given = parts.flatMap((part): Partial<Stop>[] => {
    const words = splitOutsideBrackets(part, /\s/)
    const color = words.find(word => !POSITION.test(word))
    const offsets = words.filter(word => POSITION.test(word)).map(word => positionOf(word.toLowerCase()))
    return offsets.length ? offsets.map(offset => ({ color, offset })) : [{ color }]
  })
  if (!given.length || given.some(({ color, offset = 0 }) => !color || !Number.isFinite(offset))) return
  const stops = withoutBlack(placeAll(given))
  return repeatedOver ? repeated(stops, repeatedOver) : stops
}
