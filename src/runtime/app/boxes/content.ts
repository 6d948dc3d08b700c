import type { Content } from '../../core/flex/item'
import type { Bounds, Size } from '../../core/geometry/units'
import { findRegions } from '../../core/hit/regions'
import { exactFollower } from '../../core/hit/svg-path'
import { boundsAround } from '../../core/hit/tester'
import type { Step } from '../../core/list/steps'
import { layOutParagraph, leastWidthOf } from '../../core/text/layout'
import type { Laid } from '../../core/text/layout'
import { StyledText } from '../../core/text/styled'
import type { Playback } from '../../core/surface/playback'
import type { SceneNode } from '../shapes/node'
import { addNode } from '../shapes/tree'
import type { Shape } from '../shapes/tree'

export const fixedContent = ({ width, height }: Size): Content =>
  ({ leastWidth: width, mostWidth: width, heightAt: () => height })

export function imageContent(natural: Size): Content {
  const ratio = natural.width / natural.height
  return { ...fixedContent(natural), ratio, heightAt: width => width / ratio }
}

/** Measures a text that has been made a `paragraph` without a size. */
export function textContent({ before }: Shape, playback: Playback): Content {
  const step = before.find(step => step.type === 'paragraph')
  if (!step || !playback.text) return fixedContent({ width: 0, height: 0 })
  const { values: paragraph } = step

  function measure<Result>(use: (styled: StyledText) => Result): Result {
    playback.ctx.letterSpacing = '0px'
    for (const { type, values, definition } of before) {
      if (type === 'font' || type === 'letterSpacing') definition.play(playback.ctx, values, playback)
    }
    return use(new StyledText(playback, paragraph.spans))
  }

  const laidAt = (width?: number): Laid => measure(styled => layOutParagraph(styled, { ...paragraph, width }))
  return {
    // In whole units, so that the two sides agree.
    leastWidth: Math.ceil(measure(styled => leastWidthOf(styled, paragraph.wordBreak === 'keep-all'))),
    mostWidth: Math.ceil(laidAt().width),
    heightAt: width => Math.ceil(laidAt(Math.round(width)).height - 0.001),
    baselineAt: width => laidAt(Math.round(width)).lines[0]?.baseline ?? 0,
  }
}

/** The box around all that an arranged shape paints, in its parent's units. */
export function boundsOfNode(node: SceneNode, playback: Playback): Bounds {
  const steps: Step[] = []
  addNode(steps, node)
  return boundsAround(findRegions(steps, playback, exactFollower)) ?? { x: 0, y: 0, width: 0, height: 0 }
}
