import { fork } from 'node:child_process'
import type { ChildProcess, ForkOptions, SpawnOptions } from 'node:child_process'
import { constants, getPriority, setPriority } from 'node:os'
import type { LoadFile } from '../../order/job'
import { MEGABYTE } from '../../order/limits'
import { messageOf, Overrun, Refusal } from '../../order/refusal'
import { setDeadline } from '../../site/promises'
import type { DrawingSetup } from '../setup'
import { BUILD_SLACK } from '../stopwatch'
import { ENVIRONMENT } from './environment'
import { OUT_OF_MEMORY, OUT_OF_TIME } from './messages'
import type { FileAnswer, FileRequest, FromChild, ToChild } from './messages'
import type { Task } from './tasks'

const START_TIMEOUT = 30_000
/** An abandoned job gets this long to finish, which is cheaper than a new process. */
const ABANDON_GRACE = 250
/** A process that keeps this much after a job is replaced, so that the next job does not pay for it. */
const RETIRE_AT = 256 * MEGABYTE

export const clientGone = (): Refusal => new Refusal(499, 'The client has gone')
export const shuttingDown = (): Refusal => new Refusal(503, 'The server is shutting down')

const tooSlow = ({ limits }: DrawingSetup): Overrun =>
  new Overrun(`The drawing took longer than the limit timeout of ${limits.timeout} ms`)

function spawnChild(script: string): ChildProcess {
  const options: ForkOptions & Pick<SpawnOptions, 'windowsHide'> = {
    serialization: 'advanced',
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    execArgv: ['--max-semi-space-size=2', '--expose-gc'],
    env: { ...process.env, ...ENVIRONMENT },
    windowsHide: true,
  }
  return fork(script, [], options)
}

/** Only a job's timer holds the server open, never the process itself. */
function unref(child: ChildProcess): void {
  // Other runtimes than Node lack some of these.
  const handles = [child, child.channel, child.stdout] as ({ unref?: () => void } | null | undefined)[]
  for (const handle of handles) handle?.unref?.()
}

/** One child process, which draws one job at a time. */
export class RenderProcess {
  readonly ready: Promise<unknown>
  alive = true
  /** Whether it gives way to other processes. Without privileges, that cannot be undone. */
  yields = false
  private readonly child: ChildProcess
  private readonly setup: DrawingSetup
  private waiting?: { resolve: (message: FromChild) => void, reject: (error: Error) => void }
  private cause?: Error
  private loadFile?: LoadFile

  constructor(script: string, setup: DrawingSetup) {
    this.setup = setup
    this.child = spawnChild(script)
    this.listen()
    unref(this.child)
    this.ready = this.ask({ setup }, START_TIMEOUT, () => new Error('it did not start in time'))
  }

  /** Kills the process at once: a signal that it could handle would wait for the native code to return. */
  end(cause: Error = shuttingDown()): void {
    this.alive = false
    this.cause ??= cause
    if (this.child.pid) this.child.kill('SIGKILL')
    this.waiting?.reject(this.cause)
  }

  /** From now on, pages and the site's own pictures come first when the cores are full. */
  yield(): void {
    if (this.yields || !this.child.pid) return
    this.yields = true
    try {
      setPriority(this.child.pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL))
    }
    catch {
      // Some sandboxes forbid it.
    }
  }

  private listen(): void {
    const { child, setup } = this
    child.on('message', (message: FromChild | FileRequest) => {
      if ('request' in message) void this.sendFile(message)
      else this.waiting?.resolve(message)
    })
    child.on('error', error => this.end(error))
    // The job fails only on `close`, by when the watchdog's last words have been read.
    child.on('exit', () => {
      this.alive = false
    })
    child.on('close', (code, signal) => {
      this.end(new Refusal(422, `The process that drew this ended unexpectedly (${signal ?? `code ${code}`})`))
    })
    child.stdout?.on('data', (output: Buffer) => {
      if (output.includes(OUT_OF_TIME)) this.end(tooSlow(setup))
      if (!output.includes(OUT_OF_MEMORY)) return
      this.end(new Overrun(`The drawing needs more memory than the limit maxMemory of ${setup.limits.maxMemory}`))
    })
  }

  private async sendFile({ request, src }: FileRequest): Promise<void> {
    let answer: FileAnswer
    try {
      answer = { request, file: await this.loadFile!(src) }
    }
    catch (error) {
      answer = { request, refusal: messageOf(error) }
    }
    if (this.alive) this.child.send(answer, () => {})
  }

  private async ask(message: ToChild, timeout: number, late: () => Error): Promise<FromChild> {
    const cancel = setDeadline(() => this.end(late()), timeout)
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject }
        // A failed send is followed by `close` or `error`, which say more.
        this.child.send?.(message, () => {})
      })
    }
    finally {
      cancel()
      this.waiting = undefined
    }
  }

  async perform(task: Task, signal?: AbortSignal, loadFile?: LoadFile): Promise<unknown> {
    this.loadFile = loadFile
    const { timeout, maxMemory } = this.setup.limits
    let grace: NodeJS.Timeout | undefined
    const abandon = (): void => {
      grace = setTimeout(() => this.end(clientGone()), ABANDON_GRACE)
    }
    signal?.addEventListener('abort', abandon)
    try {
      const patience = this.setup.isBuild ? timeout * BUILD_SLACK : timeout
      const reply = await this.ask({ task }, patience, () => tooSlow(this.setup))
      if ('outcome' in reply) {
        if (reply.memory > Math.min(RETIRE_AT, maxMemory / 2)) this.end()
        return reply.outcome
      }
      const { failure, statusCode } = reply as Extract<FromChild, { failure: string }>
      throw new Refusal(statusCode ?? 422, statusCode ? failure : `The drawing could not be drawn: ${failure}`)
    }
    finally {
      signal?.removeEventListener('abort', abandon)
      clearTimeout(grace)
      this.loadFile = undefined
    }
  }
}
