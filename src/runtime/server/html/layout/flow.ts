// Blocks, one below the other, with their margins collapsed.
import { largest } from '../../../core/flex/item'
import type { Pair } from '../../../core/flex/item'
import { isAbsolute } from '../style/properties'
import type { Style } from '../style/properties'
import { logical, shareOf } from './alignment'
import type { Arrangement, Box, Clamp, Format, Frame, Part, Placed, Sized, Strut } from './box'
import {
  along, arrangementOf, atWidth, baselineOf, contentWidth, contributionOf, fittedWidth, limited, offsetIn, orZero,
  ratioOf, sizedIn, withinRatio,
} from './sizes'

const NONE: Strut = [0, 0]

const join = (a: Strut, b: Strut): Strut => [Math.max(a[0], b[0]), Math.min(a[1], b[1])]
const lengthOf = ([positive, negative]: Strut): number => positive + negative

/** Nothing for a block that fills its line. An anonymous one, whose `display` is `inline`, always does. */
function shareInFlow({ style }: Box, around: Style): number | undefined {
  const own = style['justify-self']
  const alignment = logical(own === 'auto' ? around['justify-items'] : own, around)
  if (alignment === 'normal' || alignment === 'stretch' || style.display === 'inline') return
  return around.direction === 'rtl' ? 1 - shareOf(alignment) : shareOf(alignment)
}

function widthInFlow(sized: Sized, room: number): number {
  const { box, size, margin } = sized
  const hasOwn = box.replaced || (ratioOf(box) && size[1] !== undefined)
  const automatic = (): number =>
    hasOwn ? contentWidth(sized, 'mostWidth') : withinRatio(sized, room - along(margin, 0))
  return limited(sized, 0, size[0] ?? automatic())
}

/** A child's margins, with those that pass through it, and whether the two meet. */
function marginsOf(placed: Placed): { struts: Pair<Strut>, isEmpty: boolean } {
  const { margin, box } = placed.sized
  const { struts = [NONE, NONE], isEmpty = false, height = 0 } = box.isContext ? {} : arrangementOf(placed)
  const [top, bottom] = margin[1].map(orZero).map((side): Strut => [Math.max(0, side), Math.min(0, side)])
  // A limit that has changed the height keeps the last child's margin from the bottom.
  const isAsTallAsContent = Math.abs(placed.height - along(placed.sized.edges, 1) - height) < 0.001
  return {
    struts: [join(top!, struts[0]), isAsTallAsContent ? join(bottom!, struts[1]) : bottom!],
    isEmpty: isEmpty && !placed.height,
  }
}

export function clampOf(style: Style, around?: Clamp): Clamp | undefined {
  const applies = style.display === '-webkit-box' && style['-webkit-box-orient'] === 'vertical'
  const lines = style['-webkit-line-clamp']
  return applies && lines > 0 ? { lines, isFollowed: false } : around
}

class Stack {
  readonly parts: Part[] = []
  readonly #isOpenAtTop: boolean
  #y = 0
  #pending = NONE
  /** Set once something has come between the top and what follows. */
  #top?: Strut

  constructor(isOpenAtTop: boolean) {
    this.#isOpenAtTop = isOpenAtTop
  }

  /** Where the next child would start, after a margin of its own. */
  next(margin = NONE): number {
    return this.#isOpenAtTop && !this.#top ? 0 : this.#y + lengthOf(join(this.#pending, margin))
  }

  add(placed: Placed): void {
    const { struts: [top, bottom], isEmpty } = marginsOf(placed)
    placed.y = this.next(top)
    this.parts.push(placed)
    this.#pending = join(this.#pending, top)
    if (!isEmpty) {
      this.#top ??= this.#isOpenAtTop ? this.#pending : NONE
      this.#y = placed.y + placed.height
    }
    this.#pending = isEmpty ? join(this.#pending, bottom) : bottom
  }

  finish(isOpenAtBottom: boolean): Pick<Arrangement, 'height' | 'struts' | 'isEmpty'> {
    if (!this.#top && this.#isOpenAtTop) return { height: 0, struts: [this.#pending, NONE], isEmpty: true }
    const height = Math.max(0, isOpenAtBottom ? this.#y : this.next())
    return { height, struts: [this.#top ?? NONE, isOpenAtBottom ? this.#pending : NONE] }
  }
}

function baselineAmong(parts: Part[], which: 'first' | 'last'): number | undefined {
  for (const part of which === 'first' ? parts : parts.toReversed()) {
    const baseline = part.kind === 'box' ? baselineOf(part, which) : undefined
    if (part.kind === 'box' && baseline !== undefined) return part.y + baseline
  }
}

function stackUp(style: Style, children: Box[], frame: Frame): Arrangement {
  const { width } = frame
  const stack = new Stack(frame.isOpen[0])
  const share = Number(style.direction === 'rtl')
  const clamp = clampOf(style, frame.clamp)
  const last = children.findLast(child => !isAbsolute(child.style))
  let lineCount = 0
  for (const box of children) {
    if (isAbsolute(box.style)) {
      stack.parts.push({ kind: 'anchor', box, area: { x: 0, y: stack.next(), width, height: 0 }, share: [share, 0] })
      continue
    }
    if (clamp && lineCount >= clamp.lines) continue
    const sized = sizedIn(box, [width, frame.height])
    const left = clamp && { lines: clamp.lines - lineCount, isFollowed: clamp.isFollowed || box !== last }
    const aligned = shareInFlow(box, style)
    const ownWidth = aligned === undefined ? widthInFlow(sized, width) : fittedWidth(sized, width)
    const placed = { ...atWidth(sized, ownWidth, box.isContext ? undefined : left), isWhole: false }
    placed.x = offsetIn(width, ownWidth, sized.margin[0], sized.margin[0].includes('auto') ? share : aligned ?? share)
    stack.add(placed)
    if (!box.isContext) lineCount += arrangementOf(placed).lineCount ?? 0
  }
  const { parts } = stack
  return { ...stack.finish(frame.isOpen[1]), parts, lineCount, baselineOf: which => baselineAmong(parts, which) }
}

export function flowFormat(style: Style, children: Box[]): Format {
  return {
    fillsHeight: false,
    widthOf: (extent, { height }) => largest(children.filter(child => !isAbsolute(child.style))
      .map(child => contributionOf(sizedIn(child, [undefined, height]), extent))),
    arrange: frame => stackUp(style, children, frame),
  }
}
