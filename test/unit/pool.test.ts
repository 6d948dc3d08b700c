import { expect, it } from 'vitest'
import { writeSupportFiles } from '../../src/build/server/support'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { Lease } from '../../src/runtime/server/order/lease'
import { Pool } from '../../src/runtime/server/node/pool/pool'
import { BUILDS, ROOT, run } from '../helpers/apps'

it('the pool grows to its size under load, and shrinks to nothing when idle', async () => {
  const dir = `${BUILDS}-pool`
  await writeSupportFiles({ fonts: { files: [] }, runtime: path => `${ROOT}/src/runtime/${path}.ts` }, dir)
  const pool = new Pool(`${dir}/renderer.mjs`, {
    catalog: [],
    libraryFrom: import.meta.url,
    limits: { ...DEFAULT_LIMITS, maxProcesses: 3 },
  }, 1500)
  const count = async () =>
    (await run('ps', ['-A', '-o', 'args='], ROOT)).split('\n').filter(line => line.includes(dir)).length
  const job = { width: 9, height: 9, scale: 1, format: 'png', list: '[]', images: [] }
  await Promise.all(Array.from({ length: 9 }, () => pool.run(job, 'signed')))
  expect(await count()).toBe(3)
  await expect.poll(count).toBe(0)
  expect((await pool.run(job, 'signed')).bytes.length).toBeGreaterThan(50)
  pool.close()
})

it('unsigned requests share a bounded amount of memory', () => {
  const [first, second] = [new Lease(), new Lease()]
  first.take(200e6)
  expect(() => second.take(1e6)).toThrow(expect.objectContaining({ statusCode: 503 }))
  first.release()
  expect(() => second.take(1e6)).not.toThrow()
})
