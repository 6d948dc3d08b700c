import type { Content } from '../flex/item'
import type { Size } from '../geometry/units'
import type { Step } from '../list/steps'
import type { Playback } from '../surface/playback'
import { layOutText } from '../text/layout'
import type { Laid } from '../text/layout'
import { StyledText } from '../text/styled'
import type { Typesetter } from '../text/typesetter'
import { leastWidthOf, mostWidthOf } from '../text/widths'

export const fixedContent = ({ width, height }: Size): Content =>
  ({ leastWidth: width, mostWidth: width, heightAt: () => height })

export function imageContent(natural: Size): Content {
  const ratio = natural.width / natural.height
  return { ...fixedContent(natural), ratio, heightAt: width => width / ratio }
}

/** Measures a text that has been made a `paragraph` without a size. Takes each measure once, if it is asked for. */
export function textContent(before: Step[], playback: Playback): Content {
  const paragraph = before.find(step => step.type === 'paragraph')?.values
  if (!playback.text?.paragraph || !paragraph?.spans.some(({ text }) => text.trim() || text.includes('\xA0'))) {
    return { ...fixedContent({ width: 0, height: 0 }), baselineAt: () => 0 }
  }
  const maxLines = paragraph.maxLines || Infinity
  const layouts = new Map<number, Laid>()
  let styled: StyledText | undefined
  let least: number | undefined
  let most: number | undefined

  /** Other texts have used the context meanwhile. */
  function useStyled(): StyledText {
    playback.ctx.letterSpacing = '0px'
    for (const { type, values, definition } of before) {
      if (type === 'font' || type === 'letterSpacing') definition.play(playback.ctx, values, playback)
    }
    styled ??= new StyledText(playback, playback.text as Typesetter, paragraph!)
    return styled
  }

  function laidAt(given: number): Laid {
    const width = Math.round(given)
    // Balancing changes no height.
    if (!layouts.has(width)) layouts.set(width, layOutText(useStyled(), { ...paragraph, width, textWrap: 'wrap' }))
    return layouts.get(width)!
  }

  // In whole units, so that the two sides agree.
  return {
    get leastWidth() {
      least ??= Math.ceil(leastWidthOf(useStyled(), maxLines))
      return least
    },
    get mostWidth() {
      most ??= Math.ceil(mostWidthOf(useStyled(), maxLines))
      return most
    },
    heightAt: width => Math.ceil(laidAt(width).height - 0.001),
    baselineAt: width => laidAt(width).lines[0]!.baseline,
  }
}
