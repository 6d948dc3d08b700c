// The script of a rendering process. The build bundles it into a file of its own.
import { isMainThread, Worker, workerData } from 'node:worker_threads'
import type { JobImage } from '../../order/job'
import { messageOf, Refusal } from '../../order/refusal'
import { free } from '../../encode/free'
import { useLibrary } from '../library'
import type { DrawingSetup } from '../setup'
import { drawSketch } from '../sketch/draw'
import { workTime } from '../stopwatch'
import type { FileAnswer, FileRequest, FromChild, ToChild } from './messages'
import { perform } from './tasks'
import type { Task } from './tasks'
import { endNow, watch } from './watchdog'
import type { Watch } from './watchdog'

/** V8 cannot see the native memory that its small wrappers hold, and left alone collects them too late. */
const JOBS_PER_COLLECTION = 100
/** A sketch leaves a whole window behind, with its canvases. */
const JOBS_IN_A_SKETCH = 35
const MEMORY_INTERVAL = 25

/** With a callback, a server that has gone is no uncaught error. */
const reply = (message: FromChild | FileRequest): unknown => process.send!(message, () => {})

const awaitedFiles = new Map<number, (answer: FileAnswer) => void>()
let requests = 0

async function loadFile(src: string): Promise<JobImage> {
  const request = requests++
  reply({ request, src })
  const answer = await new Promise<FileAnswer>(resolve => awaitedFiles.set(request, resolve))
  awaitedFiles.delete(request)
  if ('refusal' in answer) throw new Error(answer.refusal)
  return answer.file
}

let memory = 0
let unmeasuredTime = 0

/** Asking takes a fifth as long as a card does, and little can have changed in a few milliseconds of work. */
function memoryAfter(workMs: number): number {
  unmeasuredTime += workMs
  if (unmeasuredTime < MEMORY_INTERVAL) return memory
  unmeasuredTime = 0
  memory = process.memoryUsage.rss()
  return memory
}

function startUp(setup: DrawingSetup, busy: Int32Array): void {
  try {
    useLibrary(setup)
  }
  catch {
    // Each job will meet the same failure, and tell of it.
  }
  const { maxMemory, timeout } = setup.limits
  const watched: Watch = { busy, maxMemory, maxWorkTime: setup.isBuild ? timeout : undefined, parent: process.ppid }
  new Worker(new URL(import.meta.url), { workerData: watched }).unref()
  reply({ ready: true })
}

async function answer(task: Task, setup: DrawingSetup, busy: Int32Array): Promise<void> {
  if (setup.isBuild) Atomics.store(busy, 1, workTime())
  Atomics.store(busy, 0, 1)
  Atomics.notify(busy, 0)
  const started = performance.now()
  try {
    const outcome = await ('sketch' in task && task.sketch ? drawSketch(task, setup, loadFile) : perform(task, setup))
    reply({ outcome, memory: memoryAfter(performance.now() - started) })
    if ('bytes' in outcome) free(outcome.bytes)
  }
  catch (error) {
    reply({ failure: messageOf(error), statusCode: error instanceof Refusal ? error.statusCode : undefined })
  }
  Atomics.store(busy, 0, 0)
}

function serve(): void {
  const busy = new Int32Array(new SharedArrayBuffer(8))
  let setup: DrawingSetup
  let jobs = 0

  process.on('message', async (message: ToChild) => {
    if ('setup' in message) {
      setup = message.setup
      return startUp(setup, busy)
    }
    if ('request' in message) return awaitedFiles.get(message.request)?.(message)
    await answer(message.task, setup, busy)
    jobs += 'sketch' in message.task && message.task.sketch ? JOBS_IN_A_SKETCH : 1
    if (jobs < JOBS_PER_COLLECTION) return
    jobs = 0
    setImmediate(() => globalThis.gc?.())
  })
  // What a finished sketch has left behind must not cost the next picture.
  process.on('unhandledRejection', () => {})
  process.on('disconnect', endNow)
  // Signals to the whole process group are the server's to handle: it may want to finish its requests first.
  process.on('SIGINT', () => {})
  process.on('SIGTERM', () => {})
}

if (isMainThread) serve()
else watch(workerData as Watch)
