import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './apps'

const manual = globSync('docs/**/*.md', { cwd: ROOT }).sort()

export const PAGES = ['README.md', ...manual].map(path => ({ path, text: readFileSync(join(ROOT, path), 'utf8') }))

export const blocksIn = ({ text }) =>
  [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }))

/** Each example names its file in its first line, and together they make an app. */
export const filesIn = page => blocksIn(page)
  .filter(({ language }) => language === 'vue' || language === 'ts')
  .map(({ code }) => ({ code, path: /^(?:\/\/|<!--) (\S+)/.exec(code)[1] }))
