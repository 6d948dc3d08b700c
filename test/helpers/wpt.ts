import { readFileSync } from 'node:fs'
import { expect } from 'vitest'

export const { WPT_CASES } = process.env
if (!WPT_CASES) console.warn('The Web Platform Tests suite is skipped: WPT_CASES does not name a file of cases.')

/** The cases that a player gets wrong. It is handed a drawing, and returns the decoded picture. */
export async function failuresOf(play) {
  const cases = JSON.parse(readFileSync(WPT_CASES, 'utf8'))
  expect(cases.length).toBeGreaterThan(0)
  const failures = []
  for (const drawing of cases) {
    const image = await play(drawing)
    const wrong = drawing.expect.find(({ x, y, rgba, tolerance }) =>
      image.at(x, y).some((value, channel) => Math.abs(value - rgba[channel]) > tolerance))
    if (wrong) failures.push(`${drawing.name}: ${image.at(wrong.x, wrong.y)} in place of ${wrong.rgba}`)
  }
  return failures
}
