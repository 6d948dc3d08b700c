import { Invalid } from '../table/fields'

/**
 * An instruction that was skipped, or an image or a font that did not load. The rest of the drawing is still drawn.
 *
 * @example
 * <CanvasRenderer @error="({ message, index }: CanvasError) => console.warn(index, message)" />
 */
export interface CanvasError extends Error {
  /** The instruction's index in the list. */
  index?: number
  /** The instruction's `type`. */
  type?: string
  /** The name of the invalid field. */
  field?: string
  /** The `src` of the image that did not load. */
  src?: string
}

/**
 * For what the browser lacks and the server may have had: code that did not load, or in a list what a recording missed.
 * The server's picture is then the better one.
 */
export class Incomplete extends Error {}

export type OnError = (error: CanvasError) => void

const MAX_TYPE_LENGTH = 80

export function instructionError(index: number, givenType: unknown, cause: unknown): CanvasError {
  const field = cause instanceof Invalid ? cause.field : undefined
  const type = typeof givenType === 'string' ? givenType.slice(0, MAX_TYPE_LENGTH) : undefined
  const place = type ? `Instruction ${index} (${type})` : `Instruction ${index}`
  const { message } = cause as Error
  const fault = field ? `"${field}" ${message}` : message
  return Object.assign(new Error(`${place}: ${fault}`, { cause }), { index, type, field })
}
