import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, globSync, mkdtempSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { Redis } from 'ioredis'
import { describe, expect, it, onTestFinished } from 'vitest'
import { findTool } from '../../scripts/tools.mjs'
import { build, BUILDS, freePort, pageWith, ROOT, startSite } from '../helpers/apps'
import { BLUE, decode, GREEN, RED } from '../helpers/pixels'
import { cacheOutcome, fetchPage, longList, post, square } from '../helpers/route'

await build('test/fixtures/site')

async function start(env) {
  const site = await startSite({ NUXT_CANVAS_STORAGE: 'pictures', ...env })
  onTestFinished(site.stop)
  return site
}

async function startRedis(port) {
  const server = spawn(findTool('redis'), [
    '--port', `${port}`, '--bind', '127.0.0.1', '--save', '',
  ], { stdio: 'ignore', cwd: BUILDS })
  const client = new Redis(port, '127.0.0.1').on('error', () => {})
  onTestFinished(() => void (client.disconnect(), server.kill('SIGKILL')))
  await client.ping()
  return { server, client }
}

const result = async response => [cacheOutcome(response), (await decode(response)).at(5, 5)]

describe.runIf(findTool('redis'))('two instances with Redis', () => {
  async function cluster() {
    const port = await freePort()
    const env = { REDIS_URL: `redis://127.0.0.1:${port}` }
    return { port, ...await startRedis(port), first: await start(env), second: await start(env) }
  }

  it('share lists and pictures, with expiry, and keep unsigned work out', async () => {
    const { client, first, second } = await cluster()
    await post(first, square('blue'))
    // Only storage can give the second instance this list, since its page needs a cookie.
    const { src } = await fetchPage(first, pageWith({ instructions: longList('black'), personal: true }), {
      headers: { cookie: 'color=red' },
    })
    await expect.poll(() => client.keys('*')).toHaveLength(1)
    expect(await result(await second.fetch(src))).toEqual(['miss', RED])
    await expect.poll(() => client.keys('*')).toHaveLength(2)
    expect(await result(await first.fetch(src))).toEqual(['hit', RED])
    for (const key of await client.keys('*')) expect(await client.ttl(key)).toBeGreaterThan(600_000)
  })

  it('pay a render for a damaged entry', async () => {
    const { client, first, second } = await cluster()
    const { src } = await fetchPage(first, pageWith({ instructions: longList('green') }))
    await first.fetch(src)
    await expect.poll(() => client.keys('*')).toHaveLength(2)
    for (const key of await client.keys('*')) await client.setrange(key, 200, 'AAAAAAAA')
    expect(await result(await second.fetch(src))).toEqual(['miss', GREEN])
  })

  it('carry on when Redis is killed midway, and use it again when it is back', async () => {
    const { port, server, first, second } = await cluster()
    const picture = async (color) => {
      const { src } = await fetchPage(first, pageWith({ instructions: longList(color) }))
      return (await result(await second.fetch(src)))[1]
    }
    expect(await picture('red')).toEqual(RED)
    const during = picture('blue')
    server.kill('SIGKILL')
    await once(server, 'exit')
    expect(await during).toEqual(BLUE)
    expect(await picture('green')).toEqual(GREEN)
    const { client } = await startRedis(port)
    let shade = 0
    await expect.poll(() => picture(`rgb(${++shade} 0 0)`).then(() => client.dbsize()), { interval: 500 })
      .toBeGreaterThan(0)
  })
})

describe('a mount on the file system', () => {
  const files = dir => readdirSync(dir, { recursive: true, withFileTypes: true }).filter(entry => entry.isFile())
    .map(entry => join(entry.parentPath, entry.name))

  it('opens the entries of version 1', async () => {
    const dir = mkdtempSync(join(BUILDS, 'storage-'))
    cpSync(`${ROOT}/test/fixtures/formats/v1/storage`, dir, { recursive: true })
    const { secret, stored } = JSON.parse(readFileSync(`${ROOT}/test/fixtures/formats/v1/urls.json`, 'utf8'))
    const site = await start({ STORAGE_DIR: dir, NUXT_CANVAS_SECRET: secret })
    expect((await result(await site.fetch(stored)))[1]).toEqual(RED)
  })

  it('is cleared of expired entries, which the driver would keep for ever', async () => {
    const dir = mkdtempSync(join(BUILDS, 'storage-'))
    const draw = async (site, color) =>
      site.fetch((await fetchPage(site, pageWith({ instructions: square(color) }))).src)
    await draw(await start({ STORAGE_DIR: dir }), 'red')
    // The file is there before its content, whose writing would make it new again.
    await expect.poll(() => files(dir).map(file => statSync(file).size > 0)).toEqual([true])
    const [old] = files(dir)
    utimesSync(old, 0, 0)
    await draw(await start({ STORAGE_DIR: dir }), 'blue')
    await expect.poll(() => files(dir).map(file => file === old)).toEqual([false])
  })

  it('that does not exist is named in a warning', async () => {
    const site = await start({})
    expect(await result(await post(site, square('red')))).toEqual(['miss', RED])
    expect(site.log()).toContain('The storage "pictures" cannot be used')
  })
})

describe('a store that refuses a write', () => {
  const longPage = color => pageWith({ instructions: longList(color) })
  const listsIn = dir => globSync(`${dir}/**/list/*`)

  it('over an entry goes on being used', async () => {
    const env = { STRICT_DIR: mkdtempSync(join(BUILDS, 'strict-')) }
    const [first, second] = [await start(env), await start(env)]
    for (const site of [first, second]) await fetchPage(site, longPage('red'))
    await fetchPage(second, longPage('blue'))
    await expect.poll(() => listsIn(env.STRICT_DIR)).toHaveLength(2)
    expect(second.log()).not.toContain('[nuxt-canvas]')
  })

  it('for the moment loses that write alone, and the log says so', async () => {
    const env = { STRICT_DIR: mkdtempSync(join(BUILDS, 'strict-')) }
    const site = await start(env)
    await site.fetch('/api/state?refusesWrites=1')
    await fetchPage(site, longPage('red'))
    await expect.poll(site.log).toContain('refused a write')
    await site.fetch('/api/state?refusesWrites=')
    await fetchPage(site, longPage('blue'))
    await expect.poll(() => listsIn(env.STRICT_DIR)).toHaveLength(1)
  })
})
