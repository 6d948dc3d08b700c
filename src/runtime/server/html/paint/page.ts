import { toColor } from '../css/colors'
import type { Fragment } from '../layout/fragments'
import type { Style } from '../style/properties'
import { paintBackground } from './backgrounds'
import type { ListWriter } from './list'
import { paintContext } from './order'
import { outlineOf } from './outlines'

/** What Chromium shows behind a page. */
const BACKDROPS = { light: toColor('#ffffff')!, dark: toColor('#121212')! }

/** Paints the backgrounds of `<html>` and `<body>`, and the card over them. */
export function paintPage(list: ListWriter, card: Fragment, around: Style[], isDark: boolean): void {
  // Photos are mostly shown smaller than they are.
  list.add({ type: 'imageSmoothingQuality', value: 'medium' })
  list.fill(outlineOf(card), BACKDROPS[isDark ? 'dark' : 'light'])
  const start = list.instructions.length
  for (const style of around) paintBackground(list, { ...card, style, ends: [false, false] }, () => {})
  // Blend modes reach a page's own background, and not the one that the browser gives it.
  paintContext(list, card, list.instructions.length > start)
}
