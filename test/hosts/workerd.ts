import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { convertV4MiniflareOptions, Miniflare } from 'miniflare'

/** Runs the output of a preset for Cloudflare in real workerd, on loopback. Other options are Miniflare's. */
export async function startWorker(output, { env = {}, entry = 'index.mjs', ...options } = {}) {
  const isPages = existsSync(join(output, '_worker.js'))
  const [root, main] = isPages ? [join(output, '_worker.js'), 'index.js'] : [join(output, 'server'), entry]
  const others = readdirSync(root, { recursive: true }).filter(file => /\.(?:m?js|wasm)$/.test(file) && file !== main)
  let log = ''
  const miniflare = new Miniflare(convertV4MiniflareOptions({
    cf: false,
    host: '127.0.0.1',
    compatibilityDate: '2026-12-01',
    // As in the wrangler.json that Nitro writes.
    compatibilityFlags: ['no_nodejs_compat_v2'],
    modulesRoot: root,
    modules: [main, ...others].map(file => ({
      type: file.endsWith('.wasm') ? 'CompiledWasm' : 'ESModule',
      path: join(root, file),
      contents: readFileSync(join(root, file), file.endsWith('.wasm') ? undefined : 'utf8'),
    })),
    assets: {
      directory: isPages ? output : join(output, 'public'),
      binding: 'ASSETS',
      routerConfig: { has_user_worker: true },
    },
    bindings: Object.fromEntries(Object.entries(env).map(([name, value]) => [name, String(value)])),
    handleStructuredLogs: ({ message }) => void (log += `${message}\n`),
    ...options,
  }))
  const { origin: url } = await miniflare.ready
  return {
    url,
    miniflare,
    log: () => log,
    stop: () => miniflare.dispose(),
    fetch: (path, init) => fetch(new URL(path, url), init),
  }
}
