// What is painted over what: appendix E of CSS 2.
import type { TextPart } from '../layout/box'
import { containsAbsolute, containsFixed } from '../layout/fragments'
import type { Fragment } from '../layout/fragments'
import { paintOutline } from './borders'
import { paintFrame, paintReplaced } from './box'
import { clipOf, hasEffects, paintWithEffects } from './effects'
import type { ListWriter } from './list'
import { paintText } from './text'

/** A box that is painted out of its turn, with the clips of the boxes around it that still apply. */
interface Lifted {
  fragment: Fragment
  clips: string[]
  level: number
}

/** By the `position` of a box to which they would apply. */
type Clips = Record<'static' | 'absolute' | 'fixed', string[]>

function levelOf({ style, kind }: Fragment): number | undefined {
  const level = style['z-index']
  const isItem = kind === 'whole' && !style.display.startsWith('inline')
  return level !== 'auto' && (style.position !== 'static' || isItem) ? level : undefined
}

const isContext = (fragment: Fragment): boolean =>
  levelOf(fragment) !== undefined || fragment.style.position === 'fixed' || hasEffects(fragment.style)

const isLifted = (fragment: Fragment): boolean => fragment.style.position !== 'static' || isContext(fragment)

const inTurn = ({ children }: Fragment): (Fragment | TextPart)[] =>
  children.filter(child => child.kind === 'text' || !isLifted(child))

function lift(parent: Fragment, own: string[], around: Clips, lifted: Lifted[]): Lifted[] {
  const clip = clipOf(parent)
  const inner = clip ? [...own, clip] : own
  const clips: Clips = {
    static: inner,
    absolute: containsAbsolute(parent.style) ? inner : around.absolute,
    fixed: containsFixed(parent.style) ? inner : around.fixed,
  }
  for (const fragment of parent.children) {
    if (fragment.kind === 'text') continue
    const { position } = fragment.style
    const applying = clips[position === 'relative' ? 'static' : position]
    if (isLifted(fragment)) lifted.push({ fragment, clips: applying, level: levelOf(fragment) ?? 0 })
    if (!isContext(fragment)) lift(fragment, applying, clips, lifted)
  }
  return lifted
}

function within(list: ListWriter, clips: (string | undefined)[], paint: () => void): void {
  const paths = clips.filter(path => path !== undefined)
  if (!paths.length) return paint()
  list.saving(() => {
    for (const path of paths) list.add({ type: 'clip', path })
    paint()
  })
}

const isBlock = (child: Fragment | TextPart): child is Fragment => child.kind === 'block'

function paintBlocks(list: ListWriter, parent: Fragment): void {
  for (const block of inTurn(parent).filter(isBlock)) {
    paintFrame(list, block)
    if (block.children.some(isBlock)) within(list, [clipOf(block)], () => paintBlocks(list, block))
  }
}

function paintContents(list: ListWriter, parent: Fragment): void {
  for (const child of inTurn(parent)) {
    if (child.kind === 'text') {
      paintText(list, child)
    }
    else if (child.kind === 'block') {
      paintReplaced(list, child)
      within(list, [clipOf(child)], () => paintContents(list, child))
      if (child.style.visibility === 'visible') paintOutline(list, child)
    }
    else {
      paintWhole(list, child)
    }
  }
}

/** `paintBelow` paints what lies between the box's background and its children. */
function paintWhole(list: ListWriter, fragment: Fragment, paintBelow?: () => void): void {
  paintFrame(list, fragment)
  paintBelow?.()
  paintReplaced(list, fragment)
  within(list, [clipOf(fragment)], () => {
    paintBlocks(list, fragment)
    paintContents(list, fragment)
  })
  if (fragment.style.visibility === 'visible') paintOutline(list, fragment)
}

function paintLifted(list: ListWriter, all: Lifted[]): void {
  for (const { fragment, clips } of all) {
    within(list, clips, () => isContext(fragment) ? paintContext(list, fragment) : paintWhole(list, fragment))
  }
}

/** Paints a stacking context. If it `isOpen`, the blend modes within it reach what is behind it. */
export function paintContext(list: ListWriter, fragment: Fragment, isOpen = false): void {
  const lifted = lift(fragment, [], { static: [], absolute: [], fixed: [] }, []).sort((a, b) => a.level - b.level)
  const blends = !isOpen && lifted.some(({ fragment: { style } }) => style['mix-blend-mode'] !== 'normal')
  paintWithEffects(list, fragment, blends, () => {
    paintWhole(list, fragment, () => paintLifted(list, lifted.filter(({ level }) => level < 0)))
    paintLifted(list, lifted.filter(({ level }) => level >= 0))
  })
}
