// What applies to a box and all within it at once: transforms, opacity, filters, blending, masks and clips.
import { isInvertible, multiply, translation } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { DrawInstruction } from '../../../core/list/instructions'
import { lengthAt } from '../css/numbers'
import type { Fragment } from '../layout/fragments'
import { isTransformed } from '../style/properties'
import type { Style } from '../style/properties'
import { hasMask, paintMask } from './backgrounds'
import { inkOf } from './ink'
import type { ListWriter } from './list'
import { outlineOf, pathOf, snapped } from './outlines'

/** Stands for no limit, along an axis on which a box does not clip. */
const FAR = 100_000
const MARKS = new Set(['fill', 'fillRect', 'fillText', 'stroke', 'strokeText', 'drawImage'])
const OF_A_LAYER = new Set(['beginLayer', 'filter', 'globalAlpha', 'globalCompositeOperation'])

export const hasEffects = (style: Style): boolean => style.opacity < 1 || style.filter.length > 0
  || style['mix-blend-mode'] !== 'normal' || style.isolation === 'isolate' || hasMask(style) || isTransformed(style)

export const blending = (mode: Exclude<Style['mix-blend-mode'], 'normal'>): DrawInstruction =>
  ({ type: 'globalCompositeOperation', value: mode === 'plus-lighter' ? 'lighter' : mode })

function matrixOf(fragment: Fragment): Matrix {
  const { style } = fragment
  const [across, down] = style['transform-origin']
  const corner = snapped(fragment)
  const [x, y] = [corner.x + lengthAt(across, fragment.width), corner.y + lengthAt(down, fragment.height)]
  const steps = [style.translate, style.rotate, style.scale, style.transform].flatMap(step =>
    step === 'none' ? [] : step(fragment),
  )
  return [translation(x, y), ...steps, translation(-x, -y)].reduce(multiply)
}

/** Whether it paints no pixel twice, so that an opacity or a blend mode needs no layer. */
function isOneMark(instructions: DrawInstruction[]): boolean {
  const types = instructions.map(({ type }) => type)
  const marks = types.filter(type => MARKS.has(type))
  // Several rectangles in one style are the tiles of a background.
  const isTiled = marks.every(type => type === 'fillRect') && types.filter(type => type === 'fillStyle').length === 1
  return !types.some(type => OF_A_LAYER.has(type)) && (isTiled || marks.length <= 1)
}

/** `blendsWithin` says that something within it has a blend mode, which must reach no further. */
function paintLayered(list: ListWriter, fragment: Fragment, blendsWithin: boolean, paint: () => void): void {
  const { style } = fragment
  const { opacity, 'mix-blend-mode': blendMode } = style
  const filter = style.filter.map(one => one.cssAt(list.scale)).join(' ') || undefined
  // A filter or a mask would otherwise work on every pixel of the card.
  const ink = (filter || hasMask(style)) && inkOf(fragment)
  if (ink) list.add({ type: 'clip', path: pathOf(snapped(ink)) })
  if (opacity < 1) list.add({ type: 'globalAlpha', value: opacity })
  if (blendMode !== 'normal') list.add(blending(blendMode))
  const paintFiltered = (): void => filter ? list.layering(paint, filter) : paint()
  if (hasMask(style)) return list.masking(paintFiltered, () => paintMask(list, fragment))
  if (opacity === 1 && blendMode === 'normal' && !filter && !blendsWithin) return paint()
  const start = list.instructions.length
  list.layering(paint, filter)
  const within = list.instructions.slice(start + 1, -1)
  if (!isOneMark(within) || (filter && within.some(({ type }) => type === 'clip' || type === 'translate'))) return
  list.instructions.pop()
  list.instructions.splice(start, 1, ...filter ? [{ type: 'filter', value: filter } as const] : [])
}

export function paintWithEffects(list: ListWriter, fragment: Fragment, blendsWithin: boolean, paint: () => void): void {
  const { style } = fragment
  if (!hasEffects(style) && !blendsWithin) return paint()
  const matrix = isTransformed(style) && fragment.kind !== 'span' ? matrixOf(fragment) : undefined
  if (!style.opacity || (matrix && !isInvertible(matrix))) return
  list.saving(() => {
    if (matrix) list.transform(matrix)
    paintLayered(list, fragment, blendsWithin, paint)
  })
}

/** The path to which a box cuts what overflows it. */
export function clipOf(fragment: Fragment): string | undefined {
  const { 'overflow-x': across, 'overflow-y': down } = fragment.style
  if ((across === 'visible' && down === 'visible') || fragment.kind === 'span' || !fragment.children.length) return
  const outline = outlineOf(fragment, 'padding-box')
  if (across === 'clip' && down === 'visible') return pathOf({ ...outline, y: -FAR, height: 2 * FAR, radii: [] })
  if (across === 'visible' && down === 'clip') return pathOf({ ...outline, x: -FAR, width: 2 * FAR, radii: [] })
  return pathOf(outline)
}
