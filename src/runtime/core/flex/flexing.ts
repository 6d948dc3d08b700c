import { sum } from './item'
import type { Item } from './item'

/** An item on a line. Sizes are of its border box. */
export interface Slot {
  item: Item
  /** The flex base size. */
  base: number
  /** The limits of its main size. The least wins. */
  least: number
  most: number
  /** Along the main axis. */
  margins: number
  padding: number
  main: number
  cross: number
}

export const clamped = ({ least, most }: Pick<Slot, 'least' | 'most'>, size: number): number =>
  Math.max(least, Math.min(most, size))

const outerOf = ({ main, margins }: Slot): number => main + margins

export const lengthOf = (line: Slot[], gap: number): number =>
  line.reduce((length, slot) => length + outerOf(slot), 0) + gap * Math.max(0, line.length - 1)

export function splitIntoLines(slots: Slot[], room: number, gap: number): Slot[][] {
  const lines: Slot[][] = []
  let used = Infinity
  for (const slot of slots) {
    used += gap + outerOf(slot)
    if (lines.length && used <= room + 0.01) {
      lines.at(-1)!.push(slot)
      continue
    }
    lines.push([slot])
    used = outerOf(slot)
  }
  return lines
}

/** Grows or shrinks a line's items into its room: "Resolving Flexible Lengths" in the specification. */
export function flex(line: Slot[], room: number, gap: number): void {
  const grows = lengthOf(line, gap) < room
  const factorOf = ({ item }: Slot): number => grows ? item.grow : item.shrink
  const weightOf = (slot: Slot): number => grows ? factorOf(slot) : factorOf(slot) * (slot.base - slot.padding)
  let flexible = line.filter(slot => factorOf(slot) > 0 && (grows ? slot.base <= slot.main : slot.base >= slot.main))
  let firstFree: number | undefined

  while (flexible.length) {
    for (const slot of flexible) slot.main = slot.base
    let free = room - lengthOf(line, gap)
    firstFree ??= free
    const factors = sum(flexible.map(factorOf))
    const share = firstFree * factors
    if (factors < 1 && Math.abs(share) < Math.abs(free)) free = share

    const weights = sum(flexible.map(weightOf))
    const violations = flexible.map((slot) => {
      const wanted = slot.base + (weights ? free * weightOf(slot) / weights : 0)
      slot.main = clamped(slot, wanted)
      return slot.main - wanted
    })
    const total = sum(violations)
    flexible = Math.abs(total) > 1e-6 ? flexible.filter((_, index) => violations[index]! * total <= 0) : []
  }
}
