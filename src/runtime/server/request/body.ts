import { promisify } from 'node:util'
import { brotliDecompress, unzip } from 'node:zlib'
import type { Lease } from '../order/lease'
import { enforce } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import { quote, refuse } from '../order/refusal'
import { isTooLarge } from '../order/token'
import type { Exchange } from '../site/exchange'

const DECOMPRESSORS = new Map([['gzip', unzip], ['deflate', unzip], ['br', brotliDecompress as typeof unzip]])

async function decompress(body: Buffer, encoding: string, maxBodyBytes: number): Promise<Buffer> {
  const method = DECOMPRESSORS.get(encoding)
  if (!method) refuse(400, `The Content-Encoding ${quote(encoding)} is unknown. Use gzip, deflate or br`)
  try {
    return await promisify(method)(body, { maxOutputLength: maxBodyBytes })
  }
  catch (error) {
    if (isTooLarge(error)) refuse(413, `The body unpacks to more than the limit maxBodyBytes of ${maxBodyBytes}`)
    refuse(400, `The body is not valid ${encoding}`)
  }
}

/** Reads the body, and stops keeping it at the first byte past the limit. */
export async function readBody(exchange: Exchange, limits: CanvasLimits, lease: Lease): Promise<Buffer> {
  let received = 0
  const count = (bytes: number): void => {
    received += bytes
    enforce(limits, 'maxBodyBytes', received, 'The body\'s size in bytes')
    lease.take(bytes)
  }
  enforce(limits, 'maxBodyBytes', Number(exchange.header('content-length')), 'The body\'s size in bytes')

  let body = await exchange.readBody(count)
  const encoding = exchange.header('content-encoding')?.trim().toLowerCase() ?? 'identity'
  if (encoding === 'identity') return body
  body = await decompress(body, encoding, limits.maxBodyBytes)
  lease.take(body.length)
  return body
}
