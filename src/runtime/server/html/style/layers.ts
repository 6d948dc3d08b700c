// The shorthands `background` and `mask`.
import { isNumeric } from '../css/numbers'
import { isMark, isWord, parseValues, splitAt } from '../css/values'
import type { Value } from '../css/values'
import { isPlace } from './position'

const PARTS = ['image', 'position', 'size', 'repeat', 'origin', 'clip'] as const
type Layer = Record<typeof PARTS[number] | 'rest', Value[]>

const COMMA = parseValues(',')
const isImage = ({ kind, text }: Value): boolean => kind === 'url' || /^(?:none|url)$|gradient$|^image/.test(text)

function partOf(value: Value, isPastSlash: boolean): keyof Layer {
  if (isImage(value)) return 'image'
  if (isPastSlash && (isNumeric(value) || isWord(value, 'auto', 'cover', 'contain'))) return 'size'
  if (isNumeric(value) || isPlace(value)) return 'position'
  if (isWord(value, 'repeat', 'no-repeat', 'repeat-x', 'repeat-y', 'round', 'space')) return 'repeat'
  return isWord(value, 'border-box', 'padding-box', 'content-box', 'text') ? 'clip' : 'rest'
}

function readLayer(values: Value[]): Layer {
  const layer: Layer = { image: [], position: [], size: [], repeat: [], origin: [], clip: [], rest: [] }
  const slash = values.findIndex(value => isMark(value, '/'))
  values.forEach((value, index) => {
    if (index !== slash && !isWord(value, 'scroll')) layer[partOf(value, slash >= 0 && index > slash)].push(value)
  })
  return {
    ...layer,
    origin: layer.clip.filter(value => !isWord(value, 'text')).slice(0, 1),
    clip: layer.clip.slice(-1),
  }
}

export function layered(name: 'background' | 'mask'): {
  longhands: string[]
  split: (values: Value[]) => (Value[] | undefined)[] | undefined
} {
  const origin = name === 'mask' ? 'border-box' : 'padding-box'
  const defaults = { image: 'none', position: '0 0', size: 'auto', repeat: 'repeat', origin, clip: 'border-box' }
  return {
    longhands: [...PARTS, name === 'mask' ? 'composite' : 'color'].map(part => `${name}-${part}`),
    split(values) {
      const layers = splitAt(values, ',').map(readLayer)
      const { rest } = layers.at(-1)!
      if (layers.slice(0, -1).some(layer => layer.rest.length)) return
      const lists = PARTS.map(part => layers.flatMap((layer, index) =>
        [...index ? COMMA : [], ...layer[part].length ? layer[part] : parseValues(defaults[part])]))
      return [...lists, rest.length ? rest : undefined]
    },
  }
}
