import { Agent, request } from 'node:http'
import { setImmediate as nextTurn } from 'node:timers/promises'

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))]
export const median = values => quantile(values, 0.5)

let counter = 0
/** A number that no other drawing of the run has. */
export const fresh = () => ++counter

export async function timed(work) {
  const started = performance.now()
  await work()
  return performance.now() - started
}

/** The median time of each contender. They take turns in blocks, so that a noisy spell hits all alike. */
export async function race(contenders, { rounds = 10, block = 15 } = {}) {
  const times = contenders.map(() => [])
  for (let round = -1; round < rounds; round++) {
    for (const [index, work] of contenders.entries()) {
      for (let run = 0; run < block; run++) {
        const time = await timed(() => work(fresh()))
        if (round >= 0) times[index].push(time)
        await nextTurn()
      }
    }
  }
  return times.map(median)
}

const agent = new Agent({ keepAlive: true })

/** Lighter than fetch(), whose own cost would blur the ratios. Resolves to the body's length. */
export const call = (url, { body, headers, allowed = [200], signal } = {}) => new Promise((resolve, reject) => {
  request(url, { agent, signal, headers, method: body ? 'POST' : 'GET' }, (response) => {
    let length = 0
    response.on('data', chunk => length += chunk.length).on('error', reject)
      .on('end', () => allowed.includes(response.statusCode)
        ? resolve(length)
        : reject(
            new Error(`${response.statusCode} from ${url}`),
          ))
  }).on('error', reject).end(body)
})

/** Requests a second, over all of `urls`, with some at a time. */
export async function throughput(urls, connections = 8) {
  let next = 0
  const time = await timed(() => Promise.all(Array.from({ length: connections }, async () => {
    while (next < urls.length) await call(urls[next++])
  })))
  return urls.length / time * 1000
}

const digits = value => Number(value.toPrecision(3)).toLocaleString('en')

/**
 * Prints a row of the benchmark's table. `target` is `{ most }` or `{ least }`, for the ratio or else for
 * our figure.
 */
export function row(name, unit, ours, peer, { most, least } = {}) {
  const figure = peer === undefined ? ours : ours / peer
  const spaced = unit === '%' ? unit : ` ${unit}`
  const suffix = peer === undefined ? spaced : 'x'
  let target = ''
  if (most !== undefined) target = `at most ${most}${suffix}`
  if (least !== undefined) target = `at least ${least}${suffix}`
  if (figure > most || figure < least) target += ' (missed)'
  const comparison = peer === undefined ? ['', ''] : [`${digits(peer)} ${unit}`, `${digits(figure)}x`]
  console.log(`| ${[name, digits(ours) + spaced, ...comparison, target].join(' | ')} |`)
}
