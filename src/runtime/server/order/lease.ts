import { refuse } from './refusal'

/** What all unsigned requests together hold in bodies and images while they wait. */
let held = 0

/** One request's part of that memory. A request that is alone always gets what the other limits allow it. */
export class Lease {
  private bytes = 0
  private released = false
  private readonly sharedBytes: number

  constructor(sharedBytes: number) {
    this.sharedBytes = sharedBytes
  }

  take(bytes: number): void {
    if (this.released) return
    const isAlone = held === this.bytes
    if (!isAlone && held + bytes > this.sharedBytes) {
      refuse(503, 'The server is busy with other large drawings. Try again shortly')
    }
    held += bytes
    this.bytes += bytes
  }

  release(): void {
    held -= this.bytes
    this.bytes = 0
    this.released = true
  }
}
