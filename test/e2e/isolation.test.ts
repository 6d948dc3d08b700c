import { execFileSync } from 'node:child_process'
import { describe, expect, it, onTestFinished } from 'vitest'
import { pageWith, startSite } from '../helpers/apps'
import { decode, RED } from '../helpers/pixels'
import { cacheOutcome, fetchPage, post, refusal, runaway, square } from '../helpers/route'

async function start(limits = {}, nodeArgs) {
  const site = await startSite(Object.fromEntries(Object.entries({
    MAX_PROCESSES: 2,
    ...limits,
  }).map(([name, value]) => [`NUXT_CANVAS_LIMITS_${name}`, `${value}`])), nodeArgs)
  onTestFinished(site.stop)
  return site
}

const processes = () => execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }).trim().split('\n')
  .map(line => line.trim().split(/\s+/)).filter(([,, state]) => state[0] !== 'Z')
const renderersOf = site => processes().filter(([, parent]) => +parent === site.child.pid).map(([pid]) => +pid)
const works = async site => (await decode(await post(site, square('red', 0, 0, 20 + Math.random())))).at(5, 5)
const postsTo = async site => (await (await site.fetch('/api/state')).json()).posts
const processorTime = pid => execFileSync('ps', ['-o', 'time=', '-p', pid], { encoding: 'utf8' }).trim()

/** Waits until a rendering process is in the midst of a job: only then does it use the processor for long. */
async function untilBusy(pid) {
  const times = new Set()
  await expect.poll(() => times.add(processorTime(pid)).size, { interval: 100 }).toBeGreaterThan(2)
}

/** Slow, but light on memory. */
const slow = (seed = 0) =>
  [{ type: 'filter', value: 'blur(30px) '.repeat(10) }, ...Array.from({ length: 4000 }, () => square('red', seed)[1])]

describe('a drawing that runs away', () => {
  it('is killed at the time limit, once, and the next is drawn', async () => {
    const site = await start({ TIMEOUT: 700 })
    await expect.poll(() => renderersOf(site)).toHaveLength(1)
    const [first] = renderersOf(site)
    expect(await refusal(await post(site, slow())))
      .toEqual({ status: 422, message: 'The drawing took longer than the limit timeout of 700 ms' })
    await expect.poll(() => renderersOf(site).map(pid => pid === first)).toEqual([false])
    const spare = renderersOf(site)
    expect((await post(site, slow())).status).toBe(422)
    expect(await works(site)).toEqual(RED)
    expect(renderersOf(site)).toEqual(spare)
  })

  it('is given up on at the time limit while it waits for its data', async () => {
    const site = await start({ TIMEOUT: 200 })
    expect(await refusal(await site.fetch('/api/canvas.png?drawing=status&delay=5000')))
      .toEqual({ status: 422, message: expect.stringContaining('timeout of 200 ms') })
  })

  it('is killed at the memory ceiling', async () => {
    const site = await start({ MAX_MEMORY: 200e6, TIMEOUT: 60_000 })
    expect(await refusal(await post(site, runaway())))
      .toEqual({ status: 422, message: expect.stringContaining('maxMemory of 200000000') })
    expect(await works(site)).toEqual(RED)
  })

  it('takes only its own job with it when its process dies', async () => {
    const site = await start({ TIMEOUT: 60_000 })
    await works(site)
    const doomed = post(site, slow())
    await untilBusy(renderersOf(site)[0])
    const waiting = works(site)
    process.kill(renderersOf(site)[0], 'SIGKILL')
    expect(await refusal(await doomed)).toEqual({ status: 422, message: expect.stringContaining('ended unexpectedly') })
    expect(await waiting).toEqual(RED)
  })
})

describe('under load', () => {
  it('the queue is bounded, the site\'s own pictures go past it, and clients that leave are dropped', async () => {
    const site = await start({ MAX_QUEUE: 3, TIMEOUT: 60_000 })
    const leave = new AbortController()
    const flood = Array.from({ length: 5 }, (_, seed) =>
      post(site, slow(seed), '', { signal: leave.signal }).catch(() => {}))
    const turnedAway = await Promise.race(flood)
    expect(turnedAway.headers.get('retry-after')).toBe('1')
    expect(await refusal(turnedAway)).toEqual({ status: 503, message: expect.stringContaining('maxQueue') })
    const own = await site.fetch((await fetchPage(site, pageWith({ instructions: square('red') }))).src)
    expect((await decode(own)).at(5, 5)).toEqual(RED)
    leave.abort()
    // Were the four still to be drawn, this would take minutes.
    await expect.poll(() => works(site).catch(() => {})).toEqual(RED)
  })

  it('identical requests share one render, which outlives the client that began it', async () => {
    const site = await start({ TIMEOUT: 60_000 })
    const leave = new AbortController()
    const list = slow().slice(0, 30)
    const first = post(site, list, '', { signal: leave.signal }).catch(() => {})
    await expect.poll(() => postsTo(site), { interval: 5 }).toBe(1)
    const others = Array.from({ length: 5 }, () => post(site, list))
    await expect.poll(() => postsTo(site)).toBe(6)
    leave.abort()
    const outcomes = (await Promise.all(others)).map(cacheOutcome)
    await first
    expect(outcomes.filter(outcome => outcome !== 'shared' && outcome !== 'hit')).toEqual([])
    expect(outcomes).toContain('shared')
  })

  it('unsigned pictures cannot push signed ones out of the cache', async () => {
    const site = await start({ MAX_CACHE_BYTES: 8000 })
    const { src } = await fetchPage(site, pageWith({ instructions: square('red') }))
    await site.fetch(src)
    for (let size = 1; size < 40; size++) await post(site, square('blue', 0, 0, size))
    expect(cacheOutcome(await site.fetch(src)), 'an issued picture').toBe('hit')
    expect(cacheOutcome(await post(site, square('blue', 0, 0, 1))), 'a new picture').toBe('miss')
  })
})

describe('the processes', () => {
  it.each(['SIGTERM', 'SIGKILL'])('end with a server that gets %s', async (signal) => {
    const site = await start({ TIMEOUT: 60_000 })
    await site.fetch((await fetchPage(site, pageWith({ instructions: square('red') }))).src)
    // A server that is asked to stop finishes its requests first, so only the killed one leaves a job running.
    if (signal === 'SIGKILL') {
      post(site, slow()).catch(() => {})
      await untilBusy(renderersOf(site)[0])
    }
    const renderers = renderersOf(site)
    expect(renderers).toHaveLength(1)
    site.child.kill(signal)
    await site.exited
    await expect.poll(() => processes().filter(([pid]) => renderers.includes(+pid))).toEqual([])
  })

  it('are done without, with one warning, on a host that forbids them', async () => {
    const site = await start({}, ['--permission', '--allow-fs-read=*', '--allow-addons'])
    expect(await works(site)).toEqual(RED)
    expect(await works(site)).toEqual(RED)
    expect(renderersOf(site)).toEqual([])
    expect(site.log().match(/cannot start a rendering process/g)).toHaveLength(1)
  })
})
