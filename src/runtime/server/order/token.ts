import { createHmac, timingSafeEqual } from 'node:crypto'
import { promisify } from 'node:util'
import { deflateRawSync, inflateRaw, inflateRawSync } from 'node:zlib'
import { quote, refuse } from './refusal'

/**
 * The `c` parameter of an issued URL, in version 1:
 *
 *     1.<z + deflated source | h + SHA-256 of the source + page path>.<scale x 1000>.<theme>.<revision>.<signature>
 *
 * Binary parts are base64url. Issued URLs live on in other people's pages: add a version rather than change this one.
 */
export interface Token {
  content: { packed: Buffer } | { hash: string, page: string }
  scale: number
  theme: string
  revision: string
}

/** No issued URL is longer. That also bounds what a stranger's can unpack to, at about 1.5 MB. */
export const MAX_URL_LENGTH = 2000

const VERSION_1 = /^(1\.([zh])([\w-]+)\.([1-9]\d{0,8})\.([\w-]*)\.([\w-]*))\.([\w-]*)$/
const HASH_BYTES = 32
const SIGNATURE_LENGTH = 22
/** Most lists are smaller, and are unpacked without a trip to the thread pool. */
const SMALL_LIST_BYTES = 64 * 1024

function sign(text: string, secret: string): string {
  return createHmac('sha256', secret).update(text).digest('base64url').slice(0, SIGNATURE_LENGTH)
}

function isSigned(text: string, signature: string, secrets: readonly string[]): boolean {
  if (signature.length !== SIGNATURE_LENGTH) return false
  return secrets.some(secret => timingSafeEqual(Buffer.from(sign(text, secret)), Buffer.from(signature)))
}

function refuseUnreadable(token: string): never {
  const version = /^(\d+)\./.exec(token)?.[1]
  if (!version || version === '1') refuse(400, 'The URL is damaged or cut short')
  refuse(400, `The URL has version ${quote(version)}, which this release of nuxt-canvas does not know`)
}

export function writeToken({ content, scale, theme, revision }: Token, secret: string): string {
  const body = 'packed' in content
    ? `z${content.packed.toString('base64url')}`
    : `h${Buffer.concat([Buffer.from(content.hash, 'hex'), Buffer.from(content.page)]).toString('base64url')}`
  const text = ['1', body, Math.round(scale * 1000), theme, revision].join('.')
  return `${text}.${sign(text, secret)}`
}

export function readToken(token: string, secrets: readonly string[]): Token & { signed: boolean } {
  const match = token.length <= MAX_URL_LENGTH && VERSION_1.exec(token)
  if (!match) refuseUnreadable(token)
  const [, text = '', kind, body = '', scale = '', theme = '', revision = '', signature = ''] = match
  const bytes = Buffer.from(body, 'base64url')
  const content = kind === 'z'
    ? { packed: bytes }
    : { hash: bytes.toString('hex', 0, HASH_BYTES), page: bytes.toString('utf8', HASH_BYTES) }
  return { content, scale: Number(scale) / 1000, theme, revision, signed: isSigned(text, signature, secrets) }
}

export const isTooLarge = (error: unknown): boolean => (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE'

/** Deflates a source, unless that takes more than `maxBytes`. Gives up as soon as it does. */
export function pack(json: string, maxBytes: number): Buffer | undefined {
  try {
    return deflateRawSync(json, { maxOutputLength: maxBytes, chunkSize: 2048 })
  }
  catch (error) {
    if (!isTooLarge(error)) throw error
  }
}

async function inflate(packed: Buffer, maxBytes: number): Promise<Buffer> {
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.min(maxBytes, SMALL_LIST_BYTES) })
  }
  catch (error) {
    if (!isTooLarge(error)) throw error
    return promisify(inflateRaw)(packed, { maxOutputLength: maxBytes })
  }
}

export async function unpack(packed: Buffer, maxBodyBytes: number): Promise<string> {
  try {
    return (await inflate(packed, maxBodyBytes)).toString()
  }
  catch (error) {
    if (!isTooLarge(error)) refuse(400, 'The URL is damaged or cut short: its list does not unpack')
    refuse(413, `The list in the URL unpacks to more than the limit maxBodyBytes of ${maxBodyBytes}`)
  }
}
