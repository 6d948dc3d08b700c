import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { build, cleanEnv, start } from '../helpers/apps'
import { decode, GREEN, RED } from '../helpers/pixels'
import { fetchPage, readPage } from '../helpers/route'
import { startS3 } from '../helpers/s3'

const { output } = await build('test/fixtures/features', { name: 'lambda', env: { NITRO_PRESET: 'aws-lambda' } })

async function useS3() {
  const s3 = await startS3()
  onTestFinished(s3.stop)
  return Object.assign(s3, { env: { S3_URL: s3.url, NUXT_CANVAS_STORAGE: 'pictures' } })
}

/** An instance whose processes are all stopped as soon as its handler returns, as Lambda's are. */
function instance(env) {
  const script = `
    const { handler } = await import(${JSON.stringify(pathToFileURL(join(output, 'server/index.mjs')))})
    process.on('message', async event => process.send(await handler(event, {}), () => process.kill(0, 'SIGSTOP')))`
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], {
    env: cleanEnv(env),
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  })
  let log = ''
  child.stderr.on('data', text => log += text)
  onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'))
  return Object.assign(async (url, cookies = []) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost')
    child.send({ rawPath: pathname, queryStringParameters: Object.fromEntries(searchParams), headers: {}, cookies })
    // The instance may not have stopped yet, and so is woken until it answers.
    const waking = setInterval(() => process.kill(-child.pid, 'SIGCONT'), 20)
    const [{ statusCode, body, isBase64Encoded }] = await once(child, 'message').finally(() => clearInterval(waking))
    return new Response(Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8'), { status: statusCode })
  }, { log: () => log })
}

const placeholderFrom = async (invoke, color) => readPage(await (await invoke('/long', [`color=${color}`])).text()).src

describe('on aws-lambda', () => {
  it('a long list and its picture are stored before the instance is stopped', async () => {
    const s3 = await useS3()
    const [first, second] = [instance(s3.env), instance(s3.env)]
    for (const [name, color] of [['red', RED], ['green', GREEN]]) {
      expect((await decode(await second(await placeholderFrom(first, name)))).at(5, 5)).toEqual(color)
    }
    expect(s3.objects.size).toBe(4)
    expect(first.log() + second.log()).toBe('')
    expect(s3.requests.filter(request => !/^(?:PUT|GET) \S/.test(request))).toEqual([])
  })

  it('a page does not wait for storage that hangs, and a long stop is not taken for a failure', async () => {
    const s3 = await useS3()
    const invoke = instance(s3.env)
    s3.latency = 60_000
    const src = await placeholderFrom(invoke, 'red')
    s3.latency = 0
    // Past the time that a write is given.
    await sleep(5500)
    expect((await decode(await invoke(src))).at(5, 5)).toEqual(RED)
    expect(invoke.log()).toBe('')
  })
})

it('a server removes its own expired entries from S3, at a cost that does not grow with the store', async () => {
  const s3 = await useS3()
  s3.latency = 0
  for (let index = 0; index < 200; index++) s3.objects.set(`nuxt-canvas/v1/image/other-${index}`, Buffer.from('x'))
  const env = { ...s3.env, NUXT_CANVAS_LIMITS_MAX_CACHE_AGE: 0.2 }
  const site = await start((await build('test/fixtures/features')).output, env, [], '/strict')
  onTestFinished(site.stop)
  let shade = 0
  await expect.poll(async () => {
    await fetchPage(site, '/long', { headers: { cookie: `color=rgb(${shade++} 0 0)` } })
    return s3.requests.some(request => request.startsWith('DELETE'))
  }, { interval: 100 }).toBe(true)
  expect(s3.requests.filter(request => /other-| $/.test(request))).toEqual([])
})

it('on Vercel, an isr rule for pages does not take the route', async () => {
  const vercel = await build('test/fixtures/features', { name: 'vercel', env: { NITRO_PRESET: 'vercel' } })
  const { routes } = JSON.parse(readFileSync(join(vercel.output, 'config.json'), 'utf8'))
  const destinationOf = path => routes.find(({ src, dest }) => dest && new RegExp(`^(?:${src})$`).test(path)).dest
  expect(destinationOf('/en/post')).toContain('-isr')
  for (const extension of ['png', 'jpg', 'webp']) expect(destinationOf(`/api/canvas.${extension}`)).toBe('/__fallback')
}, 300_000)
