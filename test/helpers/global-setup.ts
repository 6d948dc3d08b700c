import { globSync, rmSync } from 'node:fs'
import { BUILDS } from './apps'

// Each app is built once per run, by the first suite that needs it. KEEP_BUILDS=1 saves that while working on a test.
export default function () {
  if (!process.env.KEEP_BUILDS) rmSync(BUILDS, { recursive: true, force: true })
  // Left behind by a run that was interrupted.
  for (const lock of globSync(`${BUILDS}/*.lock`)) rmSync(lock, { recursive: true })
}
