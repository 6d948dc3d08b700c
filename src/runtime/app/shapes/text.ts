import { paint, shows, style } from './describe'
import type { Describe } from './describe'
import type { SpanProps, TextProps } from './props'

export const DEFAULT_FONT = '16px sans-serif'

/** A span as a `paragraph` takes it. */
export interface SpanFields {
  text: string
  font?: string
  color?: string
  letterSpacing?: string
  decoration?: SpanProps['decoration']
}

export interface SpannedProps extends TextProps {
  spans?: SpanFields[]
}

export const toSpacing = (length?: string | number): string | undefined =>
  Number.isFinite(Number(length)) ? `${length}px` : length as string | undefined

export const text: Describe<SpannedProps> = (list, props, x, y) => {
  const { text = '', spans, width, direction } = props
  const { font = DEFAULT_FONT, align = 'start', baseline = 'top', fill = '#000' } = props
  const spacing = toSpacing(props.letterSpacing)
  const leavesState = !!(direction ?? spacing)
  if (leavesState) list.push({ type: 'save' }, { type: 'direction', value: direction ?? 'ltr' })
  list.push({ type: 'font', value: font })
  if (spacing) list.push({ type: 'letterSpacing', value: spacing })
  if (!spans && width === undefined) {
    list.push({ type: 'textAlign', value: align }, { type: 'textBaseline', value: baseline })
    paint(list, props, { type: 'fillText', text, x, y }, { type: 'strokeText', text, x, y })
  }
  else if (shows(fill)) {
    list.push(style('fillStyle', fill), { ...props, type: spans ? 'paragraph' : 'textBox', text, x, y })
  }
  if (leavesState) list.push({ type: 'restore' })
}

export const isRich = (props: TextProps): boolean => !!(props.decoration ?? props.wordBreak ?? props.textWrap)
