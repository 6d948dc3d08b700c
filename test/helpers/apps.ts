import { execFile, spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { basename, extname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const NUXT = join(ROOT, 'node_modules/.bin/nuxt')

/** Outside the checkout, so that an output has nothing to lean on. */
export const BUILDS = join(tmpdir(), `nuxt-canvas-${createHash('sha256').update(ROOT).digest('hex').slice(0, 8)}`)
export const CASES = join(BUILDS, 'cases')

const RUNNER_MARK = /^VITEST|^(?:NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL)$/
const NPM_MARK = /^npm_(?!config_(?:registry|cache|userconfig))/
// Under these, logs take another form and package managers refuse to write a lock file.
const CI_MARK = /^(?:CI|FORCE_COLOR)$/
const isMark = name => [RUNNER_MARK, NPM_MARK, CI_MARK].some(mark => mark.test(name))

/** Without the test runner's marks, which would make Nuxt build differently. */
export const cleanEnv = (extra = {}) => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isMark(name))),
  NUXT_TELEMETRY_DISABLED: '1',
  NO_COLOR: '1',
  // Every build and every server compiles much the same scripts.
  NODE_COMPILE_CACHE: join(tmpdir(), 'nuxt-canvas-compile-cache'),
  ...extra,
})

export async function run(command, args, cwd, env = {}) {
  try {
    const { stdout, stderr } = await promisify(execFile)(command, args, { cwd, env: cleanEnv(env), maxBuffer: 1 << 26 })
    return stdout + stderr
  }
  catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

/** Runs `work` while no other suite holds the lock of that name. */
async function exclusively(name, work) {
  const lock = join(BUILDS, `${name}.lock`)
  mkdirSync(BUILDS, { recursive: true })
  const take = () => mkdir(lock).then(() => true, error => error.code === 'EEXIST' ? false : Promise.reject(error))
  while (!await take()) await sleep(100)
  try {
    return await work()
  }
  finally {
    rmSync(lock, { recursive: true })
  }
}

/** Builds an app once in a run, for all the suites that ask. `name` tells several builds of one folder apart. */
export async function build(dir, { name = basename(dir), command = 'build', env = {} } = {}) {
  const output = join(BUILDS, name)
  const isBuilt = () => existsSync(`${output}.log`)
  if (!isBuilt()) {
    await exclusively(basename(dir), async () => {
      if (isBuilt()) return
      const log = await run(NUXT, [command], join(ROOT, dir), env)
      rmSync(output, { recursive: true, force: true })
      cpSync(join(ROOT, dir, '.output'), output, { recursive: true, verbatimSymlinks: true })
      writeFileSync(`${output}.log`, log)
    })
  }
  return { output, log: readFileSync(`${output}.log`, 'utf8') }
}

/** A server on a free loopback port. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    stop: () => new Promise(resolve => server.close(resolve).closeAllConnections()),
  }
}

export async function freePort() {
  const { port, stop } = await listen()
  await stop()
  return port
}

/** Starts a server process, and waits until `path` answers. */
export async function launch(command, args, { cwd, env = {}, path = '/api/ready' } = {}) {
  const port = env.PORT ?? await freePort()
  const child = spawn(command, args, {
    cwd,
    env: cleanEnv({ HOST: '127.0.0.1', PORT: port, CASES, ...env }),
    detached: true,
  })
  const exited = once(child, 'exit')
  let log = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', text => log += text)
  const url = `http://127.0.0.1:${port}`
  const stop = async () => {
    if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGKILL')
    await exited
  }
  for (let tries = 0; !await fetch(url + path).then(response => response.status < 500, () => false); tries++) {
    if (child.exitCode !== null || tries > 4000) {
      await stop()
      throw new Error(`The server did not start:\n${log}`)
    }
    await sleep(40)
  }
  return { url, port, child, exited, stop, log: () => log, fetch: (path, init) => fetch(new URL(path, url), init) }
}

export const start = (output, env = {}, nodeArgs = [], path = undefined) =>
  launch(process.execPath, [...nodeArgs, join(output, 'server/index.mjs')], { cwd: tmpdir(), env, path })

export const startSite = async (env, nodeArgs) => start((await build('test/fixtures/site')).output, env, nodeArgs)

/** Serves a folder as the plainest static host would. */
export const serveFiles = (dir, base = '/') => listen((request, response) => {
  const path = decodeURIComponent(request.url.split('?')[0])
  const file = join(dir, path.slice(base.length), extname(path) ? '' : 'index.html')
  if (!path.startsWith(base) || !existsSync(file)) return response.writeHead(404).end()
  const type = {
    '.html': 'text/html',
    '.js': 'text/javascript',
    '.css': 'text/css',
    '.json': 'application/json',
    '.svg': 'image/svg+xml',
  }[extname(file)]
  response.writeHead(200, type ? { 'content-type': type } : {}).end(readFileSync(file))
})

/** Gives every instance of the site fixture a page with this drawing, and returns the page's path. */
export function pageWith({ width, height, instructions, props, ...rest }, section = 'case') {
  const json = JSON.stringify({ props: { width, height, drawInstructions: instructions, ...props }, ...rest })
  const id = createHash('sha256').update(json).digest('hex').slice(0, 16)
  mkdirSync(CASES, { recursive: true })
  // Another suite may be reading the same one.
  if (!existsSync(join(CASES, id))) writeFileSync(join(CASES, id), json)
  return `/${section}/${id}`
}
