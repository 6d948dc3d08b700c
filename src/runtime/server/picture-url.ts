import { nitro } from '#canvas/nitro'
import type { Subject } from '../core/bridge'
import type { NamedOnServer } from '../core/drawings'
import { compile } from '../core/list/compile'
import type { InstructionList } from '../core/list/instructions'
import { DEFAULT_SIZE } from '../core/pictures'
import type { LookSettings, PictureSettings } from '../core/pictures'
import { issueOrThrow } from './issue/issue'
import { refuse } from './order/refusal'
import { readPositive } from './request/text'

interface Listed {
  /** An instruction list to draw, instead of `drawing`. */
  instructions: InstructionList
  drawing?: never
  props?: never
}

export type CanvasPictureUrlOptions = (Listed | NamedOnServer) & PictureSettings & LookSettings

function subjectOf(options: Partial<Pick<Listed, 'instructions'> & Subject>): Subject {
  const [width, height] = (['width', 'height'] as const)
    .map(side => options[side] === undefined ? undefined : readPositive(options[side], side))
  if ('drawing' in options && options.drawing) return { drawing: options.drawing, props: options.props, width, height }
  const steps = compile(options.instructions, error => refuse(400, error.message))
  return { width: width ?? DEFAULT_SIZE.width, height: height ?? DEFAULT_SIZE.height, steps }
}

/**
 * Returns the absolute, signed URL of a drawing's image, for a feed, a sitemap or an email. While prerendering, the URL
 * points to a static file. If the options cannot be drawn, it throws an error with a `statusCode`.
 *
 * @example
 * export default defineEventHandler(async event => ({
 *   image: await getCanvasPictureUrl(event, { drawing: 'post', props: { title: 'Hello' } }),
 * }))
 */
export async function getCanvasPictureUrl(event: object, options: CanvasPictureUrlOptions): Promise<string> {
  if (!event || !options) throw new TypeError('getCanvasPictureUrl() takes the request\'s event, and then its options')
  const { format = 'auto', scale = 1, theme } = options
  const variants = [{ format, theme, scale: readPositive(scale, 'scale') }]
  const order = { subject: subjectOf(options), purpose: 'picture' as const, variants }
  const [picture] = await issueOrThrow(nitro.exchangeOf(event), order)
  return picture?.url ?? refuse(413, 'The picture is too large or too small for any scale to fit the limits')
}
