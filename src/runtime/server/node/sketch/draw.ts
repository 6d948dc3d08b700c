import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Script } from 'node:vm'
import { LRUCache } from 'lru-cache'
import { contain } from '../../../core/geometry/contain'
import { LONGEST_ANIMATION } from '../../../core/sketch/define'
import type { CanvasSketch } from '../../../core/sketch/define'
import { seededRandom, SEEDS } from '../../../core/sketch/random'
import type { Job, LoadFile, Picture } from '../../order/job'
import { refuse } from '../../order/refusal'
import { encodeFor } from '../../encode/encode'
import { sheetOf } from '../encode'
import { useLibrary } from '../library'
import type { DrawingSetup } from '../setup'
import { startStopwatch } from '../stopwatch'
import { Clock } from './clock'
import { compose, isBlank } from './compose'
import { fixedBoxes } from './layout'
import type { Run } from './run'
import { openWindow } from './window'

/** As parts of the limit `timeout`: when frames get longer, when an animation is cut, and when `mount` is given up. */
const PATIENCE = { frames: 0.15, animation: 0.5, mount: 0.85 }
const LONG_FRAME = 250
const MISSING_COMPOSABLE = /\buse[A-Z]\w* is not a function/

const scripts = new LRUCache<string, Script>({
  max: 8,
  memoMethod: file => new Script(readFileSync(file, 'utf8'), file),
})

async function mount(run: Run, container: HTMLDivElement): Promise<void> {
  const { window, setup, job: { width, height, scale, colors = {}, sketch: order } } = run
  const { script, props, theme } = order!
  const sketch = await scripts.memo(join(setup.sketchDir, script)).runInContext(window) as CanvasSketch
  const canvas = Object.assign(window.document.createElement('canvas'), { width, height })
  fixedBoxes.set(container, () => ({ x: 0, y: 0, width, height }))
  fixedBoxes.set(canvas, () => contain(canvas, { width, height }))
  container.append(canvas)
  window.document.body.append(container)

  // The sketch's own objects, for libraries that ask whether one is plain.
  const own = window.JSON.parse(JSON.stringify({ props, colors })) as { props: Record<string, unknown>, colors: never }
  const random = seededRandom(SEEDS.own)
  window.Math.random = seededRandom(SEEDS.math)
  const context = { container, width, height, pixelRatio: scale, theme, random, still: true, emit() {} }
  await sketch.mount(canvas, { ...own, ...context })
}

/** Runs the clock until `mount` has settled and no timer is left, or until a bound. Throws what the sketch throws. */
async function runToRest(run: Run, container: HTMLDivElement): Promise<void> {
  const { clock, window, setup } = run
  const timeUsed = startStopwatch(setup)
  const hasUsed = (part: number): boolean => timeUsed() > setup.limits.timeout * part
  const errors: unknown[] = []
  const fail = (error: unknown): unknown => errors.push(error)
  for (const event of ['unhandledRejection', 'uncaughtException']) {
    process.on(event, fail)
    run.cleanUps.push(() => process.off(event, fail))
  }
  window.addEventListener('error', event => fail(event.error))

  let end = Infinity
  mount(run, container).then(() => {
    end = clock.now + LONGEST_ANIMATION
  }, fail)
  for (let isResting = false; !isResting;) {
    const hasStepped = await clock.step(end)
    if (errors.length) throw errors[0]
    const isMounted = end < Infinity
    if (hasUsed(PATIENCE.frames)) clock.frame = LONG_FRAME
    if (!isMounted && hasUsed(PATIENCE.mount)) throw new Error('mount() did not settle within the limit timeout')
    // It waits for something that the clock does not know of.
    if (!isMounted && !hasStepped) await sleep(1)
    isResting = isMounted && (!hasStepped || hasUsed(PATIENCE.animation))
  }
}

function hintFor({ wantedContext }: Run, message = ''): string {
  if (MISSING_COMPOSABLE.test(message)) return '. On the server, a sketch has no Nuxt app: pass what it needs as props'
  return wantedContext ? `. The server has no "${wantedContext}" context: give the sketch a draw()` : ''
}

/** Runs a sketch in a window of its own, and encodes what it then shows. */
export async function drawSketch(job: Job, setup: DrawingSetup, loadFile: LoadFile): Promise<Picture> {
  const library = useLibrary(setup)
  const remarks = { warnings: [] as string[], notes: [] as string[] }
  const clock = new Clock()
  const run = openWindow({ job, setup, library, clock, remarks, loadFile, ownFonts: new Map(), cleanUps: [] })
  try {
    const container = run.window.document.createElement('div')
    await runToRest(run, container).catch((error) => {
      // An error from another window is no instance of this one's Error.
      const { message = String(error) } = Object(error) as Partial<Error>
      refuse(422, `The sketch failed: ${message}${hintFor(run, message)}`)
    })
    const picture = compose(run, container)
    if (isBlank(picture)) remarks.warnings.push(`The sketch drew nothing${hintFor(run)}`)
    return { bytes: await encodeFor(job, sheetOf(library, picture)), ...remarks }
  }
  finally {
    for (const cleanUp of run.cleanUps) await cleanUp()
  }
}
