// Pictures that are kept from one build for the next. A key covers all that its picture depends on, but for the files
// that a sketch has loaded, which the entry lists.
import { host } from '#canvas/host'
import { toPixelCount } from '../../core/geometry/units'
import { formatOfBytes, isSmallPng } from '../order/formats'
import type { Resolved } from '../order/job'
import { useSettings } from '../site/settings'
import type { Drawn } from './draw'
import { readEntry, writeEntry } from './entry'

interface Facts extends Pick<Drawn, 'notes' | 'files'> {
  buildId: string
}

export interface Recalled extends Drawn {
  isFromEarlierBuild: boolean
}

const NEVER = Number.MAX_SAFE_INTEGER

/** Any sketch's loader will do for them all. */
const loaderIn = (resolved: Resolved): Resolved['loadFile'] =>
  resolved.loadFile ?? [...resolved.stills.values()].map(loaderIn).find(Boolean)

async function hasSameFiles(resolved: Resolved, { files = [] }: Facts): Promise<boolean> {
  const load = loaderIn(resolved)
  const checks = files.map(([src, digest]) => load?.(src).then(file => file.digest === digest, () => false))
  return (await Promise.all(checks)).every(Boolean)
}

/** Such a file is what every choice of format comes to, so a placeholder and a share image can be one entry. */
const suitsAnyChoice = ({ job: { width, height, scale } }: Resolved, bytes: Uint8Array): boolean =>
  formatOfBytes(bytes) === 'png'
  && isSmallPng(bytes.length, { width: toPixelCount(width, scale), height: toPixelCount(height, scale) })

async function recall(resolved: Resolved, key: string): Promise<Recalled | undefined> {
  const content = readEntry(await host.prerendering!.recall(key), 0)
  if (!content) return
  const end = content.indexOf('\n')
  const facts = JSON.parse(content.toString('utf8', 0, end)) as Facts
  if (!await hasSameFiles(resolved, facts)) return
  const { notes, files, buildId } = facts
  const isFromEarlierBuild = buildId !== useSettings().buildId
  return { bytes: content.subarray(end + 1), warnings: [], notes, files, isFromEarlierBuild }
}

export async function recallFromBuilds(resolved: Resolved): Promise<Recalled | undefined> {
  const png = resolved.pngKey ? await recall(resolved, resolved.pngKey) : undefined
  return png && suitsAnyChoice(resolved, png.bytes) ? png : recall(resolved, resolved.key)
}

export function keepForBuilds(resolved: Resolved, { bytes, notes, files }: Drawn): Promise<void> {
  const key = resolved.pngKey && suitsAnyChoice(resolved, bytes) ? resolved.pngKey : resolved.key
  const facts: Facts = { notes, files, buildId: useSettings().buildId }
  const content = Buffer.concat([Buffer.from(`${JSON.stringify(facts)}\n`), bytes])
  return host.prerendering!.keep(key, writeEntry(content, NEVER))
}
