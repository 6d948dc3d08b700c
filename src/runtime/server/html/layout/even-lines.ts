// `text-wrap: balance` and `pretty`: of all ways to break a text, the one whose lines leave the least room over.
import type { HardLine } from '../../../core/text/breaks'
import { shown, TOLERANCE } from '../../../core/text/lines'
import type { BrokenLine, Measurable } from '../../../core/text/lines'
import type { Style } from '../style/properties'

/** Chromium leaves a longer text as it is. */
export const MAX_BALANCED_LINES = 6
/** Under `pretty`, only so many lines at the end change. */
const PRETTY_LINES = 4
/** What a single word on the last line costs, against the square of the room that a line leaves. */
const ORPHAN_COST = 50_000

interface Candidate {
  /** Where the next line would start, and how far along the text that is. */
  at: number
  next: number
  /** How far along the text a line that ends here reaches. */
  reach: number
  cost: number
  previous?: Candidate
}

function candidatesIn(source: Measurable, { wordEnds, to }: HardLine, from: number): Candidate[] {
  const candidates: Candidate[] = [{ at: from, next: 0, reach: 0, cost: 0 }]
  for (const at of wordEnds) {
    const last = candidates.at(-1)!
    if (at <= from) continue
    const reach = last.next + source.widthOf(shown(source.text, { from: last.at, to: at }, at === to ? '' : undefined))
    candidates.push({
      at,
      reach,
      next: last.next + source.widthOf({ from: last.at, to: at, suffix: '' }),
      cost: Infinity,
    })
  }
  return candidates
}

/** Breaks the text of some lines anew. If that takes another number of lines, they stay as they are. */
function rebreak(source: Measurable, lines: BrokenLine[], width: number, style: Style): BrokenLine[] {
  const isBalanced = style['text-wrap-style'] === 'balance'
  const { within, from } = lines[0]!
  const candidates = candidatesIn(source, within, from)
  const end = candidates.at(-1)!
  const lineCost = 4 * width * style['font-size']
  candidates.forEach((candidate, index) => {
    for (let start = index - 1; start >= 0; start--) {
      const previous = candidates[start]!
      const left = width - (candidate.reach - previous.next)
      if (left < -TOLERANCE) break
      const isOrphan = !isBalanced && candidate === end && start === index - 1
      const ofRoom = isBalanced || candidate !== end ? left ** 2 : 0
      const cost = previous.cost + lineCost + ofRoom + (isOrphan ? ORPHAN_COST : 0)
      if (cost < candidate.cost) Object.assign(candidate, { cost, previous })
    }
  })
  const broken: BrokenLine[] = []
  for (let at = end; at.previous; at = at.previous) {
    const range = shown(source.text, { from: at.previous.at, to: at.at }, at === end ? '' : undefined)
    broken.unshift({ ...range, within, isSplit: false, isLast: at === end && lines.at(-1)!.isLast })
  }
  return broken.length === lines.length ? broken : lines
}

/** Whether the last line is one short word. */
function endsInOrphan(source: Measurable, lines: BrokenLine[], width: number): boolean {
  const last = lines.at(-1)!
  return source.widthOf(last) < width / 3 && ![...last.within.wordEnds].some(at => at > last.from && at < last.to)
}

/** `lines` are all those of a text, filled one after the other. */
export function evenOut(source: Measurable, lines: BrokenLine[], width: number, style: Style): BrokenLine[] {
  const isBalanced = style['text-wrap-style'] === 'balance'
  if (!isBalanced && style['text-wrap-style'] !== 'pretty') return lines
  const groups = new Map<HardLine, BrokenLine[]>()
  for (const line of lines) {
    if (!groups.has(line.within)) groups.set(line.within, [])
    groups.get(line.within)!.push(line)
  }
  return [...groups.values()].flatMap((group) => {
    if (group.length < 2 || group.some(line => line.isSplit)) return group
    if (isBalanced) return group.length > MAX_BALANCED_LINES ? group : rebreak(source, group, width, style)
    if (!endsInOrphan(source, group, width)) return group
    return [...group.slice(0, -PRETTY_LINES), ...rebreak(source, group.slice(-PRETTY_LINES), width, style)]
  })
}
