import type { Alignment, Justification } from '../../../core/flex/item'
import { readNumber } from '../css/numbers'
import { isWord, readAll, splitAt } from '../css/values'
import { either, extent, inherited, integer, length, meaning, named, number, oneOf, own, SIDES } from './readers'
import type { Reader } from './readers'

const SAME_DISPLAYS = [
  'none', 'contents', 'inline', 'block', 'flow-root', 'list-item', 'inline-block', 'flex', 'inline-flex', 'grid',
  'inline-grid', '-webkit-box',
] as const

const display = either(oneOf(...SAME_DISPLAYS), meaning({
  'block flow': 'block',
  'inline flow': 'inline',
  'inline flow-root': 'inline-block',
  'block flex': 'flex',
  'inline flex': 'inline-flex',
  'block grid': 'grid',
  'inline grid': 'inline-grid',
}))

const intrinsic = oneOf('min-content', 'max-content', 'fit-content')
const size = either(extent, either(oneOf('auto'), intrinsic))
const maxSize = either(extent, either(meaning({ none: 'auto' }), intrinsic))
const offset = either(length, oneOf('auto'))

const POSITIONS = { 'self-start': 'start', 'self-end': 'end', 'first baseline': 'baseline' } as const
const position = oneOf('normal', 'stretch', 'center', 'start', 'end', 'flex-start', 'flex-end')
const alignment: Reader<Alignment | 'normal'> = either(either(position, oneOf('baseline')), meaning(POSITIONS))
const distribution: Reader<Justification | 'normal'>
  = either(position, oneOf('space-between', 'space-around', 'space-evenly'))
const side = oneOf('left', 'right')

/** `isFallback` says that an image's own ratio comes first. */
const ratio: Reader<{ amount: number, isFallback: boolean }> = (values, { units }) => {
  const given = values.filter(value => !isWord(value, 'auto'))
  const isFallback = given.length < values.length
  if (!given.length) return { amount: 0, isFallback }
  const sides = readAll(splitAt(given, '/'), part => part.length === 1 ? readNumber(part[0], units) : undefined)
  const [width = 0, height = 1] = sides ?? []
  return sides && { amount: width > 0 && height > 0 ? width / height : 0, isFallback }
}

const factor: Reader<number> = (values, context) => (values[0]?.amount ?? 0) < 0 ? undefined : number(values, context)

export const LAYOUT = {
  'display': own(display, 'inline'),
  'position': own(either(oneOf('static', 'relative', 'absolute', 'fixed'), meaning({ sticky: 'relative' })), 'static'),
  'box-sizing': own(oneOf('content-box', 'border-box'), 'content-box'),
  'direction': inherited(oneOf('ltr', 'rtl'), 'ltr'),
  ...named(['width', 'height', 'min-width', 'min-height'], own(size, 'auto')),
  ...named(['max-width', 'max-height'], own(maxSize, 'auto')),
  'aspect-ratio': own(ratio, { amount: 0, isFallback: true }),
  ...named([...SIDES], own(offset, 'auto')),
  ...named(SIDES.map(side => `margin-${side}` as const), own(offset, 0)),
  ...named(SIDES.map(side => `padding-${side}` as const), own(extent, 0)),
  ...named(
    ['overflow-x', 'overflow-y'],
    own(either(oneOf('visible', 'hidden', 'clip'), meaning({ auto: 'hidden', scroll: 'hidden' })), 'visible'),
  ),
  'z-index': own(either(integer, oneOf('auto')), 'auto'),
  'order': own(integer, 0),
  'flex-direction': own(oneOf('row', 'column', 'row-reverse', 'column-reverse'), 'row'),
  'flex-wrap': own(oneOf('nowrap', 'wrap', 'wrap-reverse'), 'nowrap'),
  'flex-grow': own(factor, 0),
  'flex-shrink': own(factor, 1),
  'flex-basis': own(either(size, oneOf('content')), 'auto'),
  ...named(['row-gap', 'column-gap'], own(either(extent, meaning({ normal: 0 })), 0)),
  'justify-content': own(either(distribution, side), 'normal'),
  'align-content': own(distribution, 'normal'),
  'justify-items': own(either(alignment, side), 'normal'),
  'align-items': own(alignment, 'normal'),
  'justify-self': own(either(either(alignment, side), oneOf('auto')), 'auto'),
  'align-self': own(either(alignment, oneOf('auto')), 'auto'),
  '-webkit-box-orient': own(oneOf('horizontal', 'vertical'), 'horizontal'),
}
