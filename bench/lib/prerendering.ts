import { execFileSync } from 'node:child_process'

/** Of the build and its rendering processes. */
const megabytes = () => execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n')
  .map(line => line.trim().split(/\s+/).map(Number))
  .filter(ids => ids.slice(0, 2).includes(process.pid))
  .reduce((sum, [,, rss]) => sum + rss / 1024, 0)

/** Nitro's options to prerender `PAGES` pages whose paths start with `PRERENDER`, and say how it went. */
export function prerendering() {
  const { PRERENDER: start, PAGES: count = 0 } = process.env
  const memory = {}
  let [started, done] = [0, 0]
  return {
    prerender: { routes: Array.from({ length: Number(count) }, (_, n) => start + n), crawlLinks: false },
    hooks: {
      'prerender:init': () => void (started = performance.now()),
      'prerender:route': ({ route }) => {
        if (!route.endsWith('.json') && ++done % 1000 === 0 && count > 1000) memory[done] = megabytes()
      },
      'prerender:done': () => {
        const seconds = (performance.now() - started) / 1000
        process.stdout.write(`Prerendered: ${JSON.stringify({ seconds, memory })}\n`)
      },
    },
  }
}
