import { existsSync } from 'node:fs'
import { messageOf, Refusal } from '../order/refusal'

/** As the library names its binaries. */
function platformName(): string {
  const { platform, arch } = process
  if (platform === 'win32') return `win32-${arch}-msvc`
  if (platform !== 'linux') return `${platform}-${arch}`
  const isMusl = ['x86_64', 'aarch64'].some(cpu => existsSync(`/lib/ld-musl-${cpu}.so.1`))
  if (arch === 'arm') return 'linux-arm-gnueabihf'
  return `linux-${arch}-${isMusl ? 'musl' : 'gnu'}`
}

/** The library's own message blames npm, whatever went wrong. Its reasons are in a chain of causes. */
export function explainMissingBinary(error: unknown): Refusal {
  const causes: string[] = []
  for (let link = error; link instanceof Error; link = link.cause) causes.push(messageOf(link))
  if (causes.some(cause => cause.includes('--allow-ffi'))) {
    return new Refusal(501, 'Deno must be started with --allow-ffi, --allow-run and --allow-sys to draw pictures')
  }
  const name = `@napi-rs/canvas-${platformName()}`
  const other = causes.find(cause => !cause.startsWith('Cannot find'))?.split('\n')[0]
  // The paths in it are for the log alone.
  if (other) console.error(`[nuxt-canvas] ${other}`)
  return new Refusal(501, `This server needs the package ${name} to draw, and cannot load it. `
    + 'Build on the platform that you run on, or install that package before you build')
}
