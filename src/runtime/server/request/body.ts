import type { IncomingMessage } from 'node:http'
import { Socket } from 'node:net'
import { promisify } from 'node:util'
import { brotliDecompress, unzip } from 'node:zlib'
import { readRawBody } from 'h3'
import type { H3Event } from 'h3'
import type { Lease } from '../order/lease'
import { enforce } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import { quote, Refusal, refuse } from '../order/refusal'
import { isTooLarge } from '../order/token'

const DECOMPRESSORS = new Map([['gzip', unzip], ['deflate', unzip], ['br', brotliDecompress as typeof unzip]])

function collect(request: IncomingMessage, count: (bytes: number) => void): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    const onData = (chunk: Buffer): void => {
      try {
        count(chunk.length)
        chunks.push(chunk)
      }
      catch (error) {
        // The rest is read and dropped: closing now would cut off the answer too.
        request.off('data', onData)
        chunks.length = 0
        reject(error)
      }
    }
    const onCut = (): void => reject(new Refusal(400, 'The body was cut short'))
    request.on('data', onData)
    request.once('end', () => resolve(Buffer.concat(chunks)))
    request.once('error', onCut)
    request.once('close', onCut)
  })
}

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
export async function readBody(event: H3Event, limits: CanvasLimits, lease: Lease): Promise<Buffer> {
  const request = event.node.req
  let received = 0
  const count = (bytes: number): void => {
    received += bytes
    enforce(limits, 'maxBodyBytes', received, 'The body\'s size in bytes')
    lease.take(bytes)
  }
  enforce(limits, 'maxBodyBytes', Number(request.headers['content-length']), 'The body\'s size in bytes')

  let body: Buffer
  if (request.socket instanceof Socket && request.readable && !request.readableDidRead) {
    body = await collect(request, count)
  }
  else {
    // A middleware, a serverless host or an internal call holds the whole body already.
    body = Buffer.from(await readRawBody(event, false) ?? '')
    count(body.length)
  }

  const encoding = request.headers['content-encoding']?.trim().toLowerCase() ?? 'identity'
  if (encoding === 'identity') return body
  body = await decompress(body, encoding, limits.maxBodyBytes)
  lease.take(body.length)
  return body
}
