import { isInvertible, multiply, translation } from '../../../core/geometry/matrix'
import { areaOf, pixelGrid, projectRect, sizeOf } from '../context/geometry'
import type { Rect } from '../context/geometry'
import { GradientStyle, PatternStyle } from '../context/styles'
import type { Style } from '../context/styles'
import { parseColor } from '../../color/color'
import type { Color } from '../../color/color'
import { fitInto, rectOf, unitsOf } from './placement'
import { linksOf, matrixOf, numberOf, numbersOf } from './tree'
import type { SvgNode } from './tree'
import { drawChildren, offscreen } from './view'
import type { View } from './view'

const SPREADS = { pad: 'Clamp', reflect: 'Mirror', repeat: 'Repeat' } as const
/** The part of the room that a pattern's tile may take. */
const TILE_SHARE = 1 / 4

/** `kind` is what its two attributes begin with, such as `stop`. */
export function colorOf(node: SvgNode, kind: string): Color {
  const color = parseColor(node.attributes[`${kind}-color`] ?? '#000000')!
  const [red, green, blue] = color.rgba
  return { ...color, rgba: [red, green, blue, numberOf(node, `${kind}-opacity`, 1)] }
}

function gradientOf({ target }: View, node: SvgNode, box: Rect): Style | undefined {
  const matrix = multiply(unitsOf(node, 'gradientUnits', box), matrixOf(node, 'gradientTransform'))
  if (!isInvertible(matrix)) return
  const at = (name: string): number => numberOf(node, name)
  const isLinear = node.name === 'linearGradient'
  if (isLinear && at('x1') === at('x2') && at('y1') === at('y2')) return colorOf(node.children.at(-1)!, 'stop')
  const course = isLinear
    ? { kind: 'linear', x0: at('x1'), y0: at('y1'), x1: at('x2'), y1: at('y2') } as const
    : { kind: 'radial', x0: at('fx'), y0: at('fy'), r0: 0, x1: at('cx'), y1: at('cy'), r1: at('r') } as const
  const spread = SPREADS[(node.attributes.spreadMethod ?? 'pad') as keyof typeof SPREADS]
  const gradient = new GradientStyle(course, target.budget, { matrix, spread })
  for (const stop of node.children) gradient.addStop(numberOf(stop, 'offset'), colorOf(stop, 'stop'))
  return gradient
}

function patternOf(view: View, node: SvgNode, box: Rect): Style | undefined {
  const tile = projectRect(unitsOf(node, 'patternUnits', box), rectOf(node))
  const placement = multiply(matrixOf(node, 'patternTransform'), translation(tile[0], tile[1]))
  if (!areaOf(tile) || !isInvertible(placement)) return
  const { width, height } = sizeOf(tile)
  const [x = 0, y = 0, shownWidth, shownHeight] = numbersOf(node, 'viewBox')
  const content = shownWidth && shownHeight
    ? multiply(fitInto(node, { width: shownWidth, height: shownHeight }, [0, 0, width, height]), translation(-x, -y))
    : { ...unitsOf(node, 'patternContentUnits', box), e: 0, f: 0 }
  const pattern = new PatternStyle({
    width,
    height,
    whole(keep, wanted) {
      const scale = Math.min(wanted, Math.sqrt(view.room.pixels * TILE_SHARE / areaOf(tile)))
      const { size, matrix } = pixelGrid({ width, height }, scale)
      return offscreen(view, keep, size, multiply(matrix, content), within => drawChildren(within, node))
    },
  }, 'repeat')
  pattern.setTransform(placement)
  return pattern
}

/** Nothing where it paints nothing. */
export function styleOf(view: View, path: SvgNode, part: 'fill' | 'stroke', box: Rect): Style | undefined {
  const given = path.attributes[part]
  if (given?.startsWith('#')) return parseColor(given)
  const [paint] = linksOf(view.tree, path, part)
  return paint && (paint.name === 'pattern' ? patternOf : gradientOf)(view, paint, box)
}
