import type { Container, Content, Dimension, Item, Pair } from '../flex/item'
import type { BoxProps } from '../shapes/box'
import { fontSizeIn, toLength } from '../shapes/lengths'
import { isOn } from '../shapes/props'
import type { ItemProps } from '../shapes/props'

type OfSomeItems = Pick<BoxProps, 'padding' | 'clip'> & { font?: string }
type Given = string | number | undefined | null

// Most items set few props. Sharing these keeps a large tree from outliving the garbage collector's young generation.
const AUTO: Pair<Dimension> = [undefined, undefined]
const NONE: Pair<number> = [0, 0]
const NO_SIDES: Pair<Pair<number>> = [NONE, NONE]

const toNumber = (given: Given, otherwise = 0, em?: number): number => {
  const dimension = toLength(given, em)
  return typeof dimension === 'number' ? dimension : otherwise
}

function toList(given: Given | readonly Given[]): readonly Given[] {
  if (typeof given === 'string') return given.trim().split(/\s+/)
  return Array.isArray(given) ? given : [given as Given]
}

const hasPercentage = (given: Given | readonly Given[]): boolean => !!given && String(given).includes('%')

/** From CSS's shorthand for the four sides. */
function toSides<Side>(given: Given | readonly Given[], read: (side: Given) => Side): Pair<Pair<Side | number>> {
  if (!given) return NO_SIDES
  const [top, right = top, bottom = top, left = right] = toList(given)
  return [[read(left), read(right)], [read(top), read(bottom)]]
}

const pairOf = (first: Given, second: Given): Pair<Dimension> =>
  first == null && second == null ? AUTO : [toLength(first), toLength(second)]

export function toContainer(props: BoxProps, children: Item[]): Container {
  const { flexDirection = 'row', flexWrap = 'nowrap', justifyContent = 'flex-start', alignItems = 'stretch' } = props
  const [rows, columns = rows] = toList(props.gap)
  return {
    main: flexDirection.startsWith('column') ? 1 : 0,
    isReversed: flexDirection.endsWith('reverse'),
    wrap: flexWrap,
    justify: justifyContent,
    align: alignItems,
    alignContent: props.alignContent ?? 'stretch',
    gap: props.gap ? [toNumber(columns), toNumber(rows)] : NONE,
    givenGap: hasPercentage(props.gap) ? [toLength(columns), toLength(rows)] : undefined,
    children,
  }
}

export function toItem(props: ItemProps & OfSomeItems, inside: Container | Content): Item {
  const em = props.font ? fontSizeIn(props.font) : undefined
  const isBox = 'children' in inside
  const padding = isBox ? props.padding : 0
  const isAbsolute = props.position === 'absolute'
  return {
    size: pairOf(props.width, props.height),
    min: pairOf(props.minWidth, props.minHeight),
    max: pairOf(props.maxWidth, props.maxHeight),
    margin: toSides(props.margin, side => side === 'auto' ? side : toNumber(side, 0, em)),
    padding: toSides(padding, side => Math.max(0, toNumber(side))),
    givenEdges: hasPercentage(props.margin) || hasPercentage(padding)
      ? {
          margin: toSides(props.margin, side => side === 'auto' ? side : toLength(side, em)),
          padding: toSides(padding, side => toLength(side)),
        }
      : undefined,
    order: toNumber(props.order),
    grow: Math.max(0, toNumber(props.flexGrow)),
    shrink: Math.max(0, toNumber(props.flexShrink, 1)),
    basis: toLength(props.flexBasis),
    alignSelf: props.alignSelf === 'auto' ? undefined : props.alignSelf,
    inset: isAbsolute ? [pairOf(props.left, props.right), pairOf(props.top, props.bottom)] : undefined,
    isClipped: isBox && isOn(props.clip),
    inside,
    box: undefined,
    hasDefiniteHeight: undefined,
    leastWidth: undefined,
    mostWidth: undefined,
    measured: undefined,
  }
}
