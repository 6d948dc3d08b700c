import { getPriority } from 'node:os'
import { expect, it, onTestFinished } from 'vitest'
import { writeSupportFiles } from '../../src/build/server/support'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { Lease } from '../../src/runtime/server/order/lease'
import { Pool } from '../../src/runtime/server/node/pool/pool'
import { BUILDS, ROOT, run } from '../helpers/apps'

it('the pool has a process ready, grows to its size under load, and shrinks to one when idle', async () => {
  const dir = `${BUILDS}-pool`
  await writeSupportFiles({ fonts: { files: [] }, runtime: path => `${ROOT}/src/runtime/${path}.ts` }, dir)
  const pool = new Pool(`${dir}/renderer.mjs`, {
    catalog: [],
    libraryFrom: import.meta.url,
    limits: { ...DEFAULT_LIMITS, maxProcesses: 3 },
  }, 1000)
  onTestFinished(() => pool.close())
  const priorities = async () => (await run('ps', ['-A', '-o', 'nice=,args='], ROOT)).split('\n')
    .filter(line => line.includes(dir)).map(line => Number.parseInt(line))
  const job = { width: 9, height: 9, scale: 1, format: 'png', list: '[]', images: [] }
  const own = getPriority()

  pool.prepare()
  await expect.poll(priorities).toEqual([own])
  await Promise.all(Array.from({ length: 9 }, () => pool.run(job, 'signed')))
  expect(await priorities()).toEqual([own, own, own])
  await expect.poll(priorities).toEqual([own])

  // A stranger's work lowers a process's priority for good, so at rest that one is replaced.
  expect((await pool.run(job, 'unsigned')).bytes.length).toBeGreaterThan(50)
  expect(await priorities()).toEqual([Math.max(own, 10)])
  await expect.poll(priorities).toEqual([own])
})

it('kills a process whose layout of HTML outlasts the timeout, and goes on with another', async () => {
  const dir = `${BUILDS}-pool-html`
  const runtime = path => `${ROOT}/src/runtime/${path}.ts`
  await writeSupportFiles({ fonts: { files: [] }, runtime }, dir, runtime('server/html/list'))
  const limits = { ...DEFAULT_LIMITS, timeout: 500 }
  const pool = new Pool(`${dir}/renderer.mjs`, { catalog: [], libraryFrom: import.meta.url, limits })
  onTestFinished(() => pool.close())
  // The app's own rules are not metered, so only the clock can stop these.
  const rules = Array.from({ length: 2000 }, () => ({ selector: `${'a,'.repeat(2000)}a`, declarations: [] }))
  const styles = JSON.stringify({ sheets: [{ layers: [], rules, properties: {} }], everywhere: [0], byModule: {} })
  const page = { html: '', css: [], modules: [], attributes: { html: {}, body: {} }, styles, imageSizes: new Map() }

  await expect(pool.run({ ...page, width: 9, height: 9, theme: 'light' }, 'signed'))
    .rejects.toMatchObject({ statusCode: 422, message: 'The drawing took longer than the limit timeout of 500 ms' })
  const job = { width: 9, height: 9, scale: 1, format: 'png', list: '[]', images: [] }
  expect((await pool.run(job, 'signed')).bytes.length).toBeGreaterThan(50)
})

it('unsigned requests share a bounded amount of memory', () => {
  const [first, second] = [new Lease(128e6), new Lease(128e6)]
  first.take(200e6)
  expect(() => second.take(1e6)).toThrow(expect.objectContaining({ statusCode: 503 }))
  first.release()
  expect(() => second.take(1e6)).not.toThrow()
})
