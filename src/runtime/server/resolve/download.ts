import { sha256 } from '../order/digest'
import { tooManyBytes } from '../order/image-file'
import type { ImageFile } from '../order/image-file'

/** Hears of each part of an image as it arrives, and throws if there is no room for it. */
export type CountBytes = (bytes: number) => void

function freshnessOf(headers: Headers): number {
  const control = headers.get('cache-control') ?? ''
  if (/no-store|no-cache|private/i.test(control)) return 0
  const maxAge = Number(/\bmax-age=(\d{1,9})/i.exec(control)?.[1] ?? 0)
  const age = Number(headers.get('age')) || 0
  return Math.max(0, maxAge - age)
}

/** Reads a response's body, and hangs up at the first byte past the limit. */
export async function download(response: Response, maxImageBytes: number, count: CountBytes): Promise<ImageFile> {
  const reader = response.body?.getReader()
  try {
    if (!response.ok) throw new Error(`the answer was ${response.status}`)
    if (Number(response.headers.get('content-length')) > maxImageBytes) throw tooManyBytes(maxImageBytes)
    const chunks: Uint8Array[] = []
    let size = 0
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      size += chunk.value.length
      if (size > maxImageBytes) throw tooManyBytes(maxImageBytes)
      count(chunk.value.length)
      chunks.push(chunk.value)
    }
    const bytes = Buffer.concat(chunks)
    return { bytes, digest: sha256(bytes), freshFor: freshnessOf(response.headers) }
  }
  finally {
    reader?.cancel().catch(() => {})
  }
}
