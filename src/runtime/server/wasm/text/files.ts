import { warnOnce } from '../../../core/warn'
import { messageOf, refuse } from '../../order/refusal'
import type { WasmSetup } from '../setup'

/** The files that have been fetched for some work, or why not, and those that it has found to be missing. */
interface Round {
  fetched: Map<string, Uint8Array | Error>
  missing: Set<string>
}

let round: Round | undefined

/** A font's file, if it is in the bundle or `withFonts` has fetched it. */
export function fontFileOf({ fonts }: WasmSetup, file: string): Uint8Array | undefined {
  const { base64 } = fonts[file]!
  const found = base64 ? Buffer.from(base64, 'base64') : round?.fetched.get(file)
  if (found instanceof Error) warnOnce(`The font file ${file} cannot be read: ${found.message}`)
  else if (found) return found
  else if (round) round.missing.add(file)
  else warnOnce(`recordCanvas estimated a text's width, since it could not wait for the font file ${file} on this `
    + 'host. Record within a function for draw-instructions, or within a draw() that is not async.')
}

/** Whether the current work will be run again, and so may stop. */
export const lacksFonts = (): boolean => !!round?.missing.size

/** Runs synchronous work, and again once the font files that it lacked are in. Each request fetches for itself. */
export async function withFonts<Result>(setup: WasmSetup, work: () => Result, isStrict = false): Promise<Result> {
  const fetched: Round['fetched'] = new Map()
  for (;;) {
    const missing = new Set<string>()
    const outer = round
    round = { fetched, missing }
    try {
      const result = work()
      if (!missing.size) return result
      // A failure of the run that is thrown away must not go unhandled.
      if (result instanceof Promise) result.catch(() => {})
    }
    finally {
      round = outer
    }
    await Promise.all([...missing].map(async (file) => {
      fetched.set(file, await setup.readFont(file).catch((error) => {
        if (isStrict) refuse(503, `The font file ${file} cannot be read: ${messageOf(error)}`)
        return new Error(messageOf(error))
      }))
    }))
  }
}
