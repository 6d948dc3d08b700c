import { availableParallelism } from 'node:os'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { warnOnce } from '../../../core/warn'
import type { LoadFile } from '../../order/job'
import type { Lane } from '../../order/order'
import { messageOf, Refusal, refuse } from '../../order/refusal'
import type { DrawingSetup } from '../setup'
import { clientGone, RenderProcess, shuttingDown } from './process'
import { rehearsal } from './rehearsal'
import type { Outcome, Task } from './tasks'

interface Ticket {
  task: Task
  signal?: AbortSignal
  loadFile?: LoadFile
  resolve: (outcome: unknown) => void
  reject: (error: unknown) => void
}

/** In the order in which they are served. */
const LANES: Lane[] = ['signed', 'unsigned']
const SIGNED_QUEUE_FACTOR = 8
const IDLE_TIMEOUT = 30_000

/**
 * Child processes that draw, since a thread cannot be stopped inside native code. Not a pool library: those we know
 * have no reserved capacity, no memory ceiling for native code, and an entry file that Nitro's bundling loses.
 */
export class Pool {
  private readonly script: string
  private readonly setup: DrawingSetup
  private readonly size: number
  private readonly idleTimeout: number
  private readonly queues: Record<Lane, Ticket[]> = { signed: [], unsigned: [] }
  private readonly running: Record<Lane, number> = { signed: 0, unsigned: 0 }
  private readonly busy = new Set<RenderProcess>()
  private idle: { process: RenderProcess, timer: NodeJS.Timeout }[] = []
  private spare?: Promise<RenderProcess | undefined>
  private canSpawn: boolean | undefined
  private closed = false

  constructor(script: string, setup: DrawingSetup, idleTimeout = IDLE_TIMEOUT) {
    this.script = script
    this.setup = setup
    this.idleTimeout = idleTimeout
    const cores = Math.max(2, availableParallelism())
    this.size = setup.limits.maxProcesses || (setup.isBuild ? cores : Math.min(8, cores))
  }

  run<Of extends Task>(task: Of, lane: Lane, signal?: AbortSignal, loadFile?: LoadFile): Promise<Outcome<Of>> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw clientGone()
      if (this.closed) throw shuttingDown()
      this.refuseIfFull(lane)
      const queue = this.queues[lane]
      const ticket = { task, signal, loadFile, resolve, reject } as Ticket
      queue.push(ticket)
      signal?.addEventListener('abort', () => {
        if (!queue.includes(ticket)) return
        queue.splice(queue.indexOf(ticket), 1)
        reject(clientGone())
      })
      this.dispatch()
    })
  }

  /** Starts a process if there is none, since that takes as long as fifty cards do. */
  prepare(): void {
    const isWorking = this.running.signed + this.running.unsigned > 0
    if (this.closed || isWorking || this.idle.some(({ process }) => process.alive)) return
    // The job that needs a process will meet the same failure, and tell of it.
    this.spare ??= this.startSpare().catch(() => undefined)
  }

  close(): void {
    this.closed = true
    for (const lane of LANES) {
      for (const ticket of this.queues[lane].splice(0)) ticket.reject(shuttingDown())
    }
    for (const process of this.busy) process.end()
    for (const { process } of this.idle.splice(0)) process.end()
    void this.spare?.then(process => process?.end())
  }

  private refuseIfFull(lane: Lane): void {
    // Prerendering asks for a whole site's pictures at once, and has nobody to try again.
    if (this.setup.isBuild || this.hasRoom(lane)) return
    const { maxQueue } = this.setup.limits
    const places = lane === 'signed' ? maxQueue * SIGNED_QUEUE_FACTOR : maxQueue
    if (this.queues[lane].length >= places) {
      refuse(503, `The queue is full (the limit maxQueue is ${maxQueue}). Try again shortly`)
    }
  }

  /** One process is kept from unsigned work, so that the site's own pictures never wait for a stranger's. */
  private hasRoom(lane: Lane): boolean {
    const { signed, unsigned } = this.running
    return signed + unsigned < this.size && (lane === 'signed' || unsigned < Math.max(1, this.size - 1))
  }

  private dispatch(): void {
    for (const lane of LANES) {
      while (this.queues[lane].length && this.hasRoom(lane)) {
        const ticket = this.queues[lane].shift()!
        this.running[lane]++
        this.perform(ticket, lane).then(ticket.resolve, ticket.reject).finally(() => {
          this.running[lane]--
          this.dispatch()
          this.prepare()
        })
      }
    }
  }

  private rest(process: RenderProcess): void {
    const timer = setTimeout(() => this.retire(process), this.idleTimeout).unref()
    this.idle.push({ process, timer })
  }

  /** The last process stays, unless it has given up its priority: then a new one takes its place. */
  private retire(process: RenderProcess): void {
    const others = [...this.busy, ...this.idle.map(resting => resting.process)]
    if (process.yields || others.some(other => other !== process && other.alive)) process.end()
    this.prepare()
  }

  /** One that suits the lane, if there is one. Of those the one used last, so that the others come to idle out. */
  private takeIdle(lane: Lane): RenderProcess | undefined {
    this.idle = this.idle.filter(({ process }) => process.alive)
    const suited = this.idle.findLastIndex(({ process }) => process.yields === (lane === 'unsigned'))
    const [resting] = this.idle.splice(suited, 1)
    clearTimeout(resting?.timer)
    return resting?.process
  }

  private async start(): Promise<RenderProcess | undefined> {
    if (this.canSpawn === false) return
    try {
      const process = new RenderProcess(this.script, this.setup)
      await process.ready
      this.canSpawn = true
      return process
    }
    catch (error) {
      // Once a process has run here, a failure is a passing one, and no reason to give up the isolation.
      if (this.canSpawn) throw new Refusal(503, `A rendering process could not be started: ${messageOf(error)}`)
      this.canSpawn = false
      warnOnce('This host cannot start a rendering process, so pictures are drawn in the server\'s own, where '
        + 'limits.timeout and limits.maxMemory cannot stop them. Consider canvas.signedOnly. '
        + `The cause: ${messageOf(error)}`)
    }
  }

  private async startSpare(): Promise<RenderProcess | undefined> {
    const process = await this.start()
    await process?.perform(rehearsal()).catch((error) => {
      if (error instanceof Refusal && error.statusCode === 501) warnOnce(error.message)
    })
    return process
  }

  private async takeSpare(): Promise<RenderProcess | undefined> {
    const { spare } = this
    this.spare = undefined
    const process = await spare
    return process?.alive ? process : undefined
  }

  private async perform({ task, signal, loadFile }: Ticket, lane: Lane): Promise<unknown> {
    const process = this.takeIdle(lane) ?? await this.takeSpare() ?? await this.start()
    if (!process) {
      if (loadFile) refuse(501, 'This host cannot start a rendering process, and a sketch runs nowhere else')
      const { perform } = await import('./tasks')
      // Native memory is freed only between turns of the event loop.
      await nextTurn()
      return perform(task, this.setup)
    }
    if (lane === 'unsigned') process.yield()
    this.busy.add(process)
    try {
      if (signal?.aborted) throw clientGone()
      return await process.perform(task, signal, loadFile)
    }
    finally {
      this.busy.delete(process)
      if (this.closed) process.end()
      if (process.alive) this.rest(process)
    }
  }
}
