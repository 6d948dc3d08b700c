import { createHmac, timingSafeEqual } from 'node:crypto'
import { promisify } from 'node:util'
import { deflateRawSync, inflateRaw, inflateRawSync } from 'node:zlib'
import { MAX_URL_LENGTH } from '../../core/bridge'
import type { AutoFormat } from './formats'
import { quote, refuse } from './refusal'
import { unseal } from './seal'

/**
 * The `c` parameter of an issued URL. Each version is written only for what those before it cannot say.
 *
 *     1.<content>.<scale x 1000>.<theme>.<revision>.<signature>
 *     2.<content>.<revision>.<theme>.<scale x 1000 | w + width in pixels><nothing | p | s>.<signature>
 *     3, as 2
 *
 * The content is `z` and the deflated source, or `h`, its SHA-256 and the page's path, in base64url. `p` and `s` leave
 * the format to the server, for a placeholder and a share image. From version 2 on, what differs between the URLs of
 * one canvas comes last, so that the HTML compresses well. In version 3 the source may have `locale`, `dates`,
 * `unsized` and sketches among its images, and the content may be `e`: as `h`, with the path and its query encrypted.
 *
 * Issued URLs live on in other people's pages: add a version rather than change one.
 */
export interface Token {
  content: { packed: Buffer } | Pointer
  scale: number
  /** In place of the scale. */
  pixelWidth?: number
  auto?: AutoFormat
  theme: string
  revision: string
}

/** A source that is too long for its URL, and the page that can make it again. */
type Pointer = { hash: string, page: string } | { hash: string, sealedPage: Buffer }

const COUNT = '[1-9]\\d{0,8}'
const contentOf = (kinds: string): string => `(?<kind>[${kinds}])(?<body>[\\w-]+)`
const word = (name: string): string => `(?<${name}>[\\w-]*)`
const SIZE = `(?:(?<scale>${COUNT})|w(?<width>${COUNT}))(?<auto>[ps]?)`

const VERSIONS = [
  ['1', contentOf('zh'), `(?<scale>${COUNT})`, word('theme'), word('revision')],
  ['2', contentOf('zh'), word('revision'), word('theme'), SIZE],
  ['3', contentOf('zhe'), word('revision'), word('theme'), SIZE],
].map(parts => new RegExp(`^(?<text>${parts.join('\\.')})\\.${word('signature')}$`))

const AUTO_FORMATS: Record<string, AutoFormat> = { p: 'placeholder', s: 'share' }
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
  if (!version || ['1', '2', '3'].includes(version)) refuse(400, 'The URL is damaged or cut short')
  refuse(400, `The URL has version ${quote(version)}, which this release of nuxt-canvas does not know`)
}

function writeContent(content: Token['content']): string {
  if ('packed' in content) return `z${content.packed.toString('base64url')}`
  const [kind, page] = 'page' in content ? ['h', Buffer.from(content.page)] : ['e', content.sealedPage]
  return kind + Buffer.concat([Buffer.from(content.hash, 'hex'), page]).toString('base64url')
}

function readContent(kind: string | undefined, body: string): Token['content'] {
  const bytes = Buffer.from(body, 'base64url')
  if (kind === 'z') return { packed: bytes }
  const [hash, page] = [bytes.toString('hex', 0, HASH_BYTES), bytes.subarray(HASH_BYTES)]
  return kind === 'e' ? { hash, sealedPage: page } : { hash, page: page.toString() }
}

export const pageIn = async (pointer: Pointer, secrets: readonly string[]): Promise<string> =>
  'page' in pointer ? pointer.page : await unseal(pointer.sealedPage, secrets) ?? ''

/** `isExtended` says that the source has what only version 3 knows. */
export function writeToken(token: Token, secret: string, isExtended = false): string {
  const { content, scale, pixelWidth, auto, theme, revision } = token
  const isThird = isExtended || 'sealedPage' in content
  const size = pixelWidth ? `w${pixelWidth}` : `${Math.round(scale * 1000)}`
  const parts = isThird || pixelWidth || auto
    ? [isThird ? '3' : '2', writeContent(content), revision, theme, size + (auto?.[0] ?? '')]
    : ['1', writeContent(content), size, theme, revision]
  const text = parts.join('.')
  return `${text}.${sign(text, secret)}`
}

export function readToken(token: string, secrets: readonly string[]): Token & { signed: boolean } {
  const version = token.length <= MAX_URL_LENGTH ? VERSIONS.find(pattern => pattern.test(token)) : undefined
  const parts = version?.exec(token)?.groups ?? refuseUnreadable(token)
  const { text = '', kind, body = '', scale = 1000, width, auto = '', theme = '', revision = '' } = parts
  return {
    content: readContent(kind, body),
    scale: Number(scale) / 1000,
    pixelWidth: width ? Number(width) : undefined,
    auto: AUTO_FORMATS[auto],
    theme,
    revision,
    signed: isSigned(text, parts.signature!, secrets),
  }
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
