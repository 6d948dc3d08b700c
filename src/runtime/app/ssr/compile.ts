import { toRaw } from 'vue'
import { compile } from '../../core/list/compile'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { warnOnce } from '../../core/warn'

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
