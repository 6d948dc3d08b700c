// Installs what is missing: the packages, a newer Node, then each tool or folder named on the command line. Needs
// nothing but Node 20.
import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { provideNode } from './node.mjs'
import { findTool, TOOLS } from './tools.mjs'

const root = fileURLToPath(new URL('..', import.meta.url))
const wanted = process.argv.slice(2)

function run(command, args, cwd = root) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  if (spawnSync(command, args, { cwd, env, stdio: 'inherit', shell: process.platform === 'win32' }).status === 0) return
  console.error(`"${command} ${args.join(' ')}" failed.`)
  process.exit(1)
}

function installPackages(dir) {
  const installed = join(dir, 'node_modules/.package-lock.json')
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(dir, 'package-lock.json')).mtimeMs) return
  run('npm', [existsSync(installed) ? 'install' : 'ci', '--include=dev', '--loglevel=error'], dir)
}

installPackages(root)
provideNode(root, run)
if (!existsSync(join(root, '.nuxt/tsconfig.json'))) run('npm', ['run', 'prepare'])
// Folders with heavy packages of their own.
for (const dir of wanted.filter(name => !(name in TOOLS))) installPackages(join(root, dir))

const missing = wanted.filter(tool => tool in TOOLS && !findTool(tool))
if (missing.length && process.getuid?.() === 0 && existsSync('/etc/debian_version')
  && !existsSync('/etc/lsb-release')) {
  const packages = missing.flatMap(tool => TOOLS[tool].debian.split(' '))
  run('apt-get', ['update'])
  run('apt-get', ['install', '--yes', '--no-install-recommends', ...packages])
}
else {
  for (const tool of missing) {
    if (tool === 'shell' && findTool('chromium')) continue
    if (tool === 'shell' || tool === 'chromium') run('npx', ['playwright-core', 'install', 'chromium'])
    else console.warn(
      `${TOOLS[tool].names[0]} is not on PATH and ${TOOLS[tool].setting} is not set, so its tests are skipped.`,
    )
  }
}
