import type { Container, Content, Dimension, Item, Pair } from '../../core/flex/item'
import { isOn } from '../shapes/props'
import type { BoxProps, ItemProps } from '../shapes/props'

type Given = string | number | undefined | null

// Most items set few props. Sharing these keeps a large tree from outliving the garbage collector's young generation.
const AUTO: Pair<Dimension> = [undefined, undefined]
const NONE: Pair<number> = [0, 0]
const NO_SIDES: Pair<Pair<number>> = [NONE, NONE]

function toDimension(given: Given): Dimension {
  if (given == null) return
  if (typeof given === 'number') return Number.isFinite(given) ? given : undefined
  const amount = Number.parseFloat(given)
  if (!Number.isFinite(amount)) return
  return String(given).endsWith('%') ? { percent: amount } : amount
}

const toNumber = (given: Given, otherwise = 0): number => {
  const dimension = toDimension(given)
  return typeof dimension === 'number' ? dimension : otherwise
}

function toList(given: Given | readonly Given[]): readonly Given[] {
  if (typeof given === 'string') return given.trim().split(/\s+/)
  return Array.isArray(given) ? given : [given as Given]
}

/** From CSS's shorthand for the four sides. */
function toSides<Side>(given: Given | readonly Given[], read: (side: Given) => Side): Pair<Pair<Side | number>> {
  if (!given) return NO_SIDES
  const [top, right = top, bottom = top, left = right] = toList(given)
  return [[read(left), read(right)], [read(top), read(bottom)]]
}

const pairOf = (first: Given, second: Given): Pair<Dimension> =>
  first == null && second == null ? AUTO : [toDimension(first), toDimension(second)]

export function toContainer(props: BoxProps, children: Item[]): Container {
  const { flexDirection = 'row', flexWrap = 'nowrap', justifyContent = 'flex-start', alignItems = 'stretch' } = props
  const [rows, columns = rows] = toList(props.gap)
  return {
    main: flexDirection.startsWith('column') ? 1 : 0,
    isReversed: flexDirection.endsWith('reverse'),
    wrap: flexWrap,
    justify: justifyContent,
    align: alignItems,
    gap: props.gap ? [toNumber(columns), toNumber(rows)] : NONE,
    children,
  }
}

export function toItem(props: ItemProps & Pick<BoxProps, 'padding' | 'clip'>, inside: Container | Content): Item {
  const isBox = 'children' in inside
  const isAbsolute = props.position === 'absolute'
  return {
    size: pairOf(props.width, props.height),
    min: pairOf(props.minWidth, props.minHeight),
    max: pairOf(props.maxWidth, props.maxHeight),
    margin: toSides(props.margin, side => side === 'auto' ? side : toNumber(side)),
    padding: toSides(isBox ? props.padding : 0, side => Math.max(0, toNumber(side))),
    grow: Math.max(0, toNumber(props.flexGrow)),
    shrink: Math.max(0, toNumber(props.flexShrink, 1)),
    basis: toDimension(props.flexBasis),
    alignSelf: props.alignSelf === 'auto' ? undefined : props.alignSelf,
    inset: isAbsolute ? [pairOf(props.left, props.right), pairOf(props.top, props.bottom)] : undefined,
    isClipped: isBox && isOn(props.clip),
    inside,
    box: undefined,
    leastWidth: undefined,
    mostWidth: undefined,
    measured: undefined,
  }
}
