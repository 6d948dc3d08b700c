// Flexbox, by the code that lays out <CanvasBox>. It sees one container at a time, and each child as plain content.
import type { Container, Content, Item, Pair } from '../../../core/flex/item'
import { alignmentOf, heightOf, linesOf, stretches } from '../../../core/flex/lines'
import { placeChildren } from '../../../core/flex/place'
import { contentWidth as widthOfItem } from '../../../core/flex/widths'
import { isAbsolute, isScroller } from '../style/properties'
import type { Style } from '../style/properties'
import { inReadingOrder, logical, mirrored, shareOf } from './alignment'
import type { Anchor, Arrangement, Box, Format, Frame, Placed, Room, Sized } from './box'
import {
  along, atWidth, baselineOf, contentHeight, contentWidth, isSqueezable, ratioOf, resolve, sizedIn, toOuter,
} from './sizes'

interface Member {
  sized: Sized
  item: Item
}

const NO_SIDES: Item['padding'] = [[0, 0], [0, 0]]
const PLAIN = { margin: NO_SIDES, padding: NO_SIDES, order: 0, grow: 0, shrink: 1, basis: undefined, isClipped: false }

const unlessNormal = <Word extends string>(word: Word | 'normal'): Word | 'stretch' =>
  word === 'normal' ? 'stretch' : word

function toContainer(style: Style, room: Room): Container {
  const direction = style['flex-direction']
  return {
    main: direction.startsWith('column') ? 1 : 0,
    isReversed: direction.endsWith('reverse'),
    wrap: style['flex-wrap'],
    justify: unlessNormal(logical(style['justify-content'], style)),
    align: unlessNormal(style['align-items']),
    alignContent: unlessNormal(style['align-content']),
    gap: [resolve(style['column-gap'], room[0]) ?? 0, resolve(style['row-gap'], room[1]) ?? 0],
    children: [],
  }
}

/** Each width is found only if it is asked for. */
function toContent(sized: Sized): Content {
  return {
    get leastWidth() {
      return sized.room[0] === undefined && isSqueezable(sized.box) ? 0 : contentWidth(sized, 'leastWidth')
    },
    get mostWidth() {
      return contentWidth(sized, 'mostWidth')
    },
    heightAt: width => contentHeight(sized, width),
    baselineAt: (width, height) => baselineOf({ ...atWidth(sized, width), height }, 'first') ?? height,
  }
}

function toMember(box: Box, container: Container, room: Room, around: Style): Member {
  const { style } = box
  const { main } = container
  const own = sizedIn(box, room)
  const alignSelf = style['align-self']
  const basis = style['flex-basis']
  const item: Item = {
    size: [...own.size],
    min: own.min,
    max: own.max,
    margin: [inReadingOrder(own.margin[0], around), own.margin[1]],
    padding: own.edges,
    order: 0,
    grow: style['flex-grow'],
    shrink: style['flex-shrink'],
    basis: toOuter(own, main, basis),
    alignSelf: alignSelf === 'auto' ? undefined : unlessNormal(alignSelf),
    isClipped: isScroller(style),
    inside: toContent(own),
  }
  const crossSize = main ? style.width : style.height
  // Only `auto` stretches, and not a percentage that has nothing to refer to.
  if (crossSize !== 'auto' && alignmentOf(item, container) === 'stretch') item.alignSelf = 'flex-start'
  // A percentage of a length that is not known stands for the content's size.
  if (typeof basis === 'function') item.basis ??= { percent: 0 }
  else if (basis !== 'auto' && item.basis === undefined) item.size[main] = undefined
  if (!main && room[1] !== undefined && container.wrap === 'nowrap' && stretches(item, container)) {
    item.inside = toContent({ ...own, size: [own.size[0], room[1] - along(own.margin, 1)] })
  }
  return { sized: own, item }
}

function toItems(style: Style, children: Box[], room: Room): { members: Member[], container: Container } {
  const container = toContainer(style, room)
  const members = children.filter(child => !isAbsolute(child.style)).map(box => toMember(box, container, room, style))
  container.children = members.map(member => member.item)
  return { members, container }
}

const toRoot = (inside: Container, height: number | undefined, least?: number, most?: number): Item =>
  ({ ...PLAIN, inside, size: [undefined, height], min: [undefined, least], max: [undefined, most] })

function anchorOf(box: Box, container: Container, style: Style, area: Anchor['area']): Anchor {
  const { justify, align, isReversed, wrap, main } = container
  const own = box.style['align-self']
  const flipped = (word: Parameters<typeof shareOf>[0], isFlipped: boolean): number =>
    isFlipped && !['start', 'end', 'baseline'].includes(word) ? 1 - shareOf(word) : shareOf(word)
  const shares: Pair<number> = [
    flipped(justify, isReversed),
    flipped(own === 'auto' ? align : own, wrap === 'wrap-reverse'),
  ]
  const [across, down] = main ? [shares[1], shares[0]] : shares
  return { kind: 'anchor', box, area, share: [style.direction === 'rtl' ? 1 - across : across, down] }
}

/** That of the items which align by theirs on the line nearest the start, or else of the item nearest it. */
function baselineAmong(placed: Placed[], container: Container, frame: Frame): number | undefined {
  const { width, height, isDefinite } = frame
  const lines = linesOf({ container, width, height, room: [width, isDefinite ? height : undefined] })
  const items = lines.at(container.wrap === 'wrap-reverse' ? -1 : 0)?.slots.map(slot => slot.item) ?? []
  const aligned = items.find(item => alignmentOf(item, container) === 'baseline' && !item.margin[1].includes('auto'))
  const item = aligned ?? items.at(container.isReversed ? -1 : 0)
  const first = item && placed[container.children.indexOf(item)]
  return first && first.y + (baselineOf(first, 'first') ?? first.height)
}

function arrangeItems(style: Style, children: Box[], frame: Frame): Arrangement {
  const { width, height, isDefinite } = frame
  const { members, container } = toItems(style, children, [width, isDefinite ? height : undefined])
  const root = toRoot(container, height, frame.leastHeight, frame.mostHeight)
  root.box = { x: 0, y: 0, width, height: heightOf(root, width, [undefined, undefined]) }
  if (height === undefined) return { height: root.measured!.height, parts: [] }

  placeChildren(root, isDefinite)
  const placed = members.map(({ sized, item }): Placed => ({
    kind: 'box',
    sized,
    ...mirrored(item.box!, width, style),
    isDefinite: item.hasDefiniteHeight! || ratioOf(sized.box) > 0,
    isWhole: true,
  }))
  const inFlow = placed.values()
  const parts = children.map(box =>
    isAbsolute(box.style) ? anchorOf(box, container, style, root.box!) : inFlow.next().value!,
  )
  let baseline: number | undefined
  function findBaseline(): number | undefined {
    baseline ??= baselineAmong(placed, container, frame)
    return baseline
  }
  return { height, parts, baselineOf: findBaseline }
}

/** Chromium lines up the near edges of such items, where the layout of boxes takes their far ones. */
export const hasBaselinesInReversedColumns = (style: Style, children: Box[]): boolean =>
  style.display.endsWith('flex') && style['flex-direction'].startsWith('column')
  && style['flex-wrap'] === 'wrap-reverse'
  && [style['align-items'], ...children.map(child => child.style['align-self'])].includes('baseline')

/** `children` are in the order of their `order`. */
export function flexFormat(style: Style, children: Box[]): Format {
  return {
    fillsHeight: true,
    widthOf: (extent, { height, mostHeight }) =>
      widthOfItem(toRoot(toItems(style, children, [undefined, height]).container, height, 0, mostHeight), extent),
    arrange: frame => arrangeItems(style, children, frame),
  }
}
