// A card in HTML becomes a list: parsed, styled, laid out and painted.
import type { Size } from '../../core/geometry/units'
import type { DrawInstruction } from '../../core/list/instructions'
import { createPlayback } from '../../core/surface/playback'
import { readDataUrl } from '../decode/data-url'
import { sizeOfImage } from '../decode/size'
import type { HtmlSetup, HtmlTask } from '../order/html'
import { isDataUrl } from '../order/image-file'
import { enforce } from '../order/limits'
import { createMeter } from '../order/meter'
import { parsePage } from './document'
import { Fonts } from './fonts'
import { BoxBuilder } from './layout/boxes'
import { layOutBox } from './layout/fragments'
import type { Fragment } from './layout/fragments'
import { depthOfView } from './layout/view'
import { ListWriter } from './paint/list'
import { paintPage } from './paint/page'
import { STEPS_PER_CSS_CHARACTER } from './style/cascade'
import { usesDarkScheme } from './style/compute'
import { inheritFrom } from './style/properties'
import type { Style } from './style/properties'
import { Styler } from './styled'
import type { Styled } from './styled'
import { useStyles } from './styles'

export interface LaidOutHtml {
  instructions: DrawInstruction[]
  /** The card's box, with all within it. */
  root: Fragment
  notes: string[]
  imageSrcs: string[]
}

const childOf = (element: Styled | undefined, name: string): Styled | undefined =>
  element?.children.find((child): child is Styled => typeof child !== 'string' && child.name === name)

function sizesOf(srcs: string[], known: HtmlTask['imageSizes']): Map<string, Size> {
  const sizes = new Map(known)
  for (const src of srcs.filter(isDataUrl)) sizes.set(src, sizeOfImage(readDataUrl(src)))
  return new Map([...sizes].filter((entry): entry is [string, Size] => !!entry[1]))
}

/** Stops early, and names the card's images, if the task does not have all their sizes yet. */
export function layOutHtml(task: HtmlTask, setup: HtmlSetup): LaidOutHtml | { imageSrcs: string[] } {
  const { width, height } = task
  const { limits, catalog, surface } = setup
  const meter = createMeter(limits, setup.layoutLimit ?? 'timeout')
  meter.read(task.html, 0)
  const page = parsePage(task.html, task.attributes, limits)
  const css = [...task.css, ...page.css]
  for (const { length } of css) meter.step(length * STEPS_PER_CSS_CHARACTER)
  const { cascade, metrics } = useStyles(task, css)
  const fonts = new Fonts(createPlayback({ ...surface, meter }), catalog, metrics)
  const styler = new Styler(cascade, { meter, measureUnit: (unit, style) => fonts.measureUnit(unit, style) })
  const html = styler.style(page.root)
  const body = childOf(html, 'body')
  const card = childOf(body, 'canvas-card')

  const srcs = [...styler.imageSrcs]
  enforce(limits, 'maxImages', srcs.length, 'The number of images')
  const imageSrcs = srcs.filter(src => !isDataUrl(src))
  if (imageSrcs.some(src => !task.imageSizes.has(src))) return { imageSrcs }
  const imageSizes = sizesOf(srcs, task.imageSizes)
  const style: Style = Object.assign(inheritFrom(body?.style ?? cascade.top.style), {
    display: 'flow-root',
    width,
    height,
  })
  const box = new BoxBuilder({ fonts, meter, depthOfView: depthOfView(card, height) }, imageSizes).build({
    name: '',
    language: '',
    children: [],
    ...card,
    style,
  })
  const root = layOutBox(box, { width, height })
  const list = new ListWriter({ width, height }, imageSizes, limits, meter)
  const isDark = !!html && usesDarkScheme(html.style, { width, height, isDark: task.theme === 'dark' })
  paintPage(list, root, [html, body].flatMap(element => element?.style ?? []), isDark)
  const unread = srcs.some(src => isDataUrl(src) && !imageSizes.has(src))
  return {
    instructions: list.instructions,
    root,
    imageSrcs,
    notes: [...styler.notes, ...(unread ? ['An image in a data: URL cannot be read'] : [])],
  }
}
