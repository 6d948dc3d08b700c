import { toRaw } from 'vue'
import type { PageOrder } from '../../core/bridge'
import { compile } from '../../core/list/compile'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { warnOnce } from '../../core/warn'
import type { Content } from '../pictures/options'

/** In development: says what is skipped, and notes it for the DevTools tab. */
export function noteIn(warnings: string[]): OnError | undefined {
  if (!import.meta.dev) return
  return ({ message }) => {
    warnings.push(message)
    warnOnce(message)
  }
}

/** A page's picture skips what the browser skips. */
export const compileForPage = (list: unknown, warnings: string[]): Step[] =>
  compile(toRaw(list), noteIn(warnings), noteIn(warnings))

export function subjectFor(content: Content): Pick<PageOrder, 'subject' | 'warnings'> {
  if ('drawing' in content) return { subject: content }
  const { instructions, ...size } = content
  const warnings: string[] = []
  return { subject: { ...size, steps: compileForPage(instructions, warnings) }, warnings }
}
