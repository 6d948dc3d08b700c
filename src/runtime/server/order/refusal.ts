/** A request that is not drawn, and why. h3 takes the status from `statusCode` when user code lets one through. */
export class Refusal extends Error {
  readonly statusCode: number

  constructor(statusCode: number, message: string) {
    super(message)
    this.statusCode = statusCode
  }
}

/** A drawing that was killed at a limit, and would be again. */
export class Overrun extends Refusal {
  constructor(message: string) {
    super(422, message)
  }
}

export function refuse(statusCode: number, message: string): never {
  throw new Refusal(statusCode, message)
}

/** Someone's text, short enough for a message. */
export function quote(value: unknown, length = 80): string {
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'object' && value !== null) return 'an object'
  const text = `"${String(value)}"`
  return text.length > length ? `${text.slice(0, length)}..."` : text
}

export const toError = (thrown: unknown): Error => thrown instanceof Error
  ? thrown
  : new Error(`A drawing threw ${quote(thrown)}, which is not an Error`, { cause: thrown })

export const messageOf = (error: unknown): string => error instanceof Error ? error.message : String(error)
