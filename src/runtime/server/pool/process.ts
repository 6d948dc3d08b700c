import { fork } from 'node:child_process'
import type { ChildProcess } from 'node:child_process'
import type { Socket } from 'node:net'
import { constants, setPriority } from 'node:os'
import type { Drawn, Job, RendererSetup } from '../draw/job'
import { MEGABYTE } from '../limits'
import { Refusal } from '../refusal'
import { OUT_OF_MEMORY } from './messages'
import type { FromRenderer, ToRenderer } from './messages'

const START_TIMEOUT = 30_000
/** An abandoned job gets this long to finish, which is cheaper than a new process. */
const ABANDON_GRACE = 250
/** A process that keeps this much after a job is replaced, so that the next job does not pay for it. */
const RETIRE_AT = 256 * MEGABYTE

export const clientGone = (): Refusal => new Refusal(499, 'The client has gone')

/** One child process, which draws one job at a time. */
export class RenderProcess {
  readonly ready: Promise<unknown>
  alive = true
  private readonly child: ChildProcess
  private readonly setup: RendererSetup
  private waiting?: { resolve: (message: FromRenderer) => void, reject: (error: Error) => void }
  private cause?: Error

  constructor(script: string, setup: RendererSetup) {
    this.setup = setup
    this.child = fork(script, [], {
      serialization: 'advanced',
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
      execArgv: ['--max-semi-space-size=4'],
      // Listing the host's fonts would be most of the start-up time. They still serve as a last resort.
      env: { ...process.env, NODE_OPTIONS: '', DISABLE_SYSTEM_FONTS_LOAD: '1' },
    })
    const { child } = this
    child.on('message', (message: FromRenderer) => this.waiting?.resolve(message))
    child.on('error', error => this.end(error))
    child.on('exit', () => this.alive = false)
    child.on('close', (code, signal) => this.end(new Refusal(422, `The process that drew this ended unexpectedly (${signal ?? `code ${code}`})`)))
    child.stdout?.on('data', (output: Buffer) => {
      if (output.includes(OUT_OF_MEMORY)) this.end(new Refusal(422, `The drawing needs more memory than the limit maxMemory of ${setup.limits.maxMemory}`))
    })
    try {
      // Pages come first when the cores are full.
      if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL)
    }
    catch {
      // Some sandboxes forbid it.
    }
    // Only a job's timer holds the server open, never the process itself.
    child.unref()
    child.channel?.unref()
    ;(child.stdout as Socket | null)?.unref()
    this.ready = this.ask({ setup }, START_TIMEOUT, () => new Error('it did not start in time'))
  }

  /** Kills the process at once: a signal that it could handle would wait for the native code to return. */
  end(cause: Error = new Refusal(503, 'The server is shutting down')): void {
    this.alive = false
    if (this.child.pid) this.child.kill('SIGKILL')
    this.waiting?.reject(this.cause ??= cause)
  }

  private async ask(message: ToRenderer, timeout: number, late: () => Error): Promise<FromRenderer> {
    const timer = setTimeout(() => this.end(late()), timeout)
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject }
        // A failed send is followed by `close` or `error`, which say more.
        this.child.send?.(message, () => {})
      })
    }
    finally {
      clearTimeout(timer)
      this.waiting = undefined
    }
  }

  async draw(job: Job, signal?: AbortSignal): Promise<Drawn> {
    const { timeout, maxMemory } = this.setup.limits
    let grace: NodeJS.Timeout | undefined
    const abandon = (): unknown => grace = setTimeout(() => this.end(clientGone()), ABANDON_GRACE)
    signal?.addEventListener('abort', abandon)
    try {
      const reply = await this.ask({ job }, timeout, () => new Refusal(422, `The drawing took longer than the limit timeout of ${timeout} ms`))
      if ('drawn' in reply) {
        if (reply.memory > Math.min(RETIRE_AT, maxMemory / 2)) this.end()
        return reply.drawn
      }
      const { failure, statusCode } = reply as Extract<FromRenderer, { failure: string }>
      throw new Refusal(statusCode ?? 422, statusCode ? failure : `The drawing could not be drawn: ${failure}`)
    }
    finally {
      signal?.removeEventListener('abort', abandon)
      clearTimeout(grace)
    }
  }
}
