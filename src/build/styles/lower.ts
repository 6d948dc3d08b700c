import { posix } from 'node:path'
import { Features, transform } from 'lightningcss'
import { subjectsOf } from '../../runtime/server/html/css/selectors'
import { readSheet } from '../../runtime/server/html/css/sheet'
import type { Rule, Sheet } from '../../runtime/server/html/css/sheet'

const canMatch = ({ selector, media = [] }: Rule): boolean =>
  !media.includes('print') && subjectsOf(selector).length > 0

/** Flattens a stylesheet's nesting, and keeps the rules that can apply to a still picture. `path` is its URL's. */
export function lowerSheet(css: string, path: string): Sheet {
  const { code } = transform({
    filename: path,
    code: Buffer.from(css),
    include: Features.Nesting,
    errorRecovery: true,
    visitor: {
      Url: given =>
        /^(?:$|[#/]|\w+:)/.test(given.url) ? undefined : { ...given, url: posix.join(path, '..', given.url) },
    },
  })
  const sheet = readSheet(code.toString())
  return { ...sheet, rules: sheet.rules.filter(canMatch) }
}
