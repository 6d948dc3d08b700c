import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { build, BUILDS, freePort, ROOT } from '../test/helpers/apps'
import { ROUTE } from '../test/helpers/route'
import { startWorker } from '../test/hosts/workerd'
import { KINDS } from './lib/cards.mjs'
import { call, fresh, median, race, row, timed } from './lib/measure'

const MEGABYTE = 1024 * 1024
const CARDS = 2000

mkdirSync(`${ROOT}/bench/apps/canvas/public`, { recursive: true })
cpSync(`${ROOT}/playground/public/ridge.jpg`, `${ROOT}/bench/apps/canvas/public/ridge.jpg`)
rmSync(`${BUILDS}/bench-edge.log`, { force: true })
const { output } = await build('bench/apps/canvas', { name: 'bench-edge', env: { NITRO_PRESET: 'cloudflare_module' } })
const card = (site, kind, n) => `${site.url}${ROUTE}?drawing=card&kind=${kind}&n=${n}`

for (const file of readdirSync(join(output, 'server/wasm'))) {
  row(`${file}, gzipped`, 'MB', gzipSync(readFileSync(join(output, 'server/wasm', file))).length / MEGABYTE)
}

const firsts = []
for (let run = 0; run < 5; run++) {
  const site = await startWorker(output)
  await call(`${site.url}/card/1`)
  firsts.push(await timed(() => call(card(site, 'flat', fresh()))))
  await site.stop()
}
row('A Worker\'s first picture', 'ms', median(firsts))

/** The isolate's inspector, which tells the size of its heap and its arrays, garbage included. */
async function openGauge(port) {
  const targets = await (await fetch(`http://127.0.0.1:${port}/json`)).json()
  const socket = new WebSocket(targets.find(({ id }) => id.includes('site')).webSocketDebuggerUrl)
  await once(socket, 'open')
  function ask(method) {
    const id = fresh()
    socket.send(JSON.stringify({ id, method }))
    return new Promise((resolve) => {
      socket.onmessage = ({ data }) => JSON.parse(data).id === id && resolve(JSON.parse(data).result)
    })
  }
  return { ask, close: () => socket.close() }
}

writeFileSync(join(output, 'server/watched.mjs'), `import app from './index.mjs'
  const memories = []
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct: (Memory, args) => memories[memories.push(new Memory(...args)) - 1],
  })
  export default { fetch: (request, ...rest) => request.url.endsWith('/wasm')
    ? Response.json(memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0))
    : app.fetch(request, ...rest) }`)
{
  const inspectorPort = await freePort()
  const site = await startWorker(output, { entry: 'watched.mjs', name: 'site', inspectorPort })
  const gauge = await openGauge(inspectorPort)
  const sizes = []
  for (let n = 1; n <= CARDS; n++) {
    await call(n % 10 ? `${site.url}${ROUTE}?drawing=boxed&n=${n}` : card(site, n % 50 ? 'gradient' : 'photo', n))
    if (n % 20) continue
    const { usedSize, backingStorageSize = 0 } = await gauge.ask('Runtime.getHeapUsage')
    const wasm = await (await site.fetch('/wasm')).json()
    sizes.push({ wasm: wasm / MEGABYTE, all: (usedSize + backingStorageSize + wasm) / MEGABYTE })
  }
  const [middle, end] = [sizes.slice(40, 60), sizes.slice(80)]
  for (const [name, part] of [['The engine\'s memory', 'wasm'], ['The isolate\'s memory', 'all']]) {
    const [late, early] = [end, middle].map(samples => median(samples.map(sample => sample[part])))
    row(`${name} after 2,000 different cards, against the middle`, 'MB', late, early, { most: 1.1 })
  }
  row('The isolate\'s memory at its highest', 'MB', Math.max(...sizes.map(({ all }) => all)), undefined, { most: 128 })
  gauge.close()
  await site.stop()
}

cpSync(`${ROOT}/bench/node_modules/@takumi-rs/wasm/pkg/takumi_wasm_bg.wasm`, join(output, 'server/takumi.wasm'))
buildSync({
  entryPoints: [`${ROOT}/bench/lib/takumi-worker.mjs`],
  outfile: join(output, 'server/both.mjs'),
  bundle: true,
  format: 'esm',
  external: ['./index.mjs', './takumi.wasm'],
  loader: { '.woff2': 'binary', '.jpg': 'binary' },
  target: 'es2022',
  tsconfigRaw: {},
  logLevel: 'error',
})
const site = await startWorker(output, { entry: 'both.mjs' })
for (const kind of KINDS) {
  const contenders = [n => call(card(site, kind, n)), n => call(`${site.url}/takumi?kind=${kind}&n=${n}`)]
  const [ours, theirs] = await race(contenders, { block: kind === 'flat' ? 30 : 5 })
  row(`In workerd, ${kind}, against @takumi-rs/wasm`, 'ms', ours, theirs, { most: kind === 'flat' ? 1 : undefined })
}
row('An empty request, which each of those includes', 'ms', ...await race([() => call(`${site.url}/nothing`)]))
await site.stop()
