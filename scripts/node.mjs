// Nuxt and the tests need a newer Node than many machines have. npm scripts look in node_modules/.bin first, so a link
// there gives them one and leaves the machine's own alone.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'

const MAJOR = 24
const MINOR = 15

// Not process.version: an install may just have removed the link that started this script.
function isNodeNewEnough() {
  const [major, minor] = spawnSync('node', ['--version'], { encoding: 'utf8' }).stdout.match(/\d+/g).map(Number)
  return major > MAJOR || (major === MAJOR && minor >= MINOR)
}

const hasMicromamba = () => spawnSync('micromamba', ['--version']).status === 0

function nodeFromCondaForge(dir, run) {
  const node = join(dir, 'bin/node')
  if (existsSync(node)) return node
  const channel = ['--override-channels', '--channel', 'conda-forge']
  const wanted = `nodejs>=${MAJOR}.${MINOR},<${MAJOR + 1}`
  run('micromamba', ['create', '--yes', '--quiet', '--prefix', dir, ...channel, wanted])
  return node
}

function nodeFromNpm(dir, run) {
  const node = join(dir, 'node_modules/node/bin/node')
  if (existsSync(node)) return node
  console.warn(`Found neither Node ${MAJOR}.${MINOR} nor micromamba, so installing npm's "node", a third party's copy.`)
  mkdirSync(dir, { recursive: true })
  const manifest = { private: true, dependencies: { node: `^${MAJOR}.${MINOR}.0` }, allowScripts: { node: true } }
  writeFileSync(join(dir, 'package.json'), JSON.stringify(manifest))
  run('npm', ['install', '--loglevel=error'], dir)
  return node
}

export function provideNode(root, run) {
  if (isNodeNewEnough()) return
  if (process.platform === 'win32') {
    console.warn(`This repository is tested with Node ${MAJOR}.${MINOR} or later. Install it if the next step fails.`)
    return
  }
  const node = hasMicromamba()
    ? nodeFromCondaForge(join(root, '.cache/node-conda-forge'), run)
    : nodeFromNpm(join(root, '.cache/node-npm'), run)
  const link = join(root, 'node_modules/.bin/node')
  rmSync(link, { force: true })
  symlinkSync(relative(dirname(link), node), link)
}
