import { sha256 } from '../order/digest'
import { tooManyBytes } from '../order/image-file'
import type { ImageFile } from '../order/image-file'

function freshnessOf(headers: Headers): number {
  const control = headers.get('cache-control') ?? ''
  if (/no-store|no-cache|private/i.test(control)) return 0
  return Math.max(0, Number(/\bmax-age=(\d{1,9})/i.exec(control)?.[1] ?? 0) - (Number(headers.get('age')) || 0))
}

/** Reads a response's body, and hangs up at the first byte past the limit. */
export async function download(response: Response, maxImageBytes: number, count: (bytes: number) => void): Promise<ImageFile> {
  const reader = response.body?.getReader()
  try {
    if (!response.ok) throw new Error(`the answer was ${response.status}`)
    if (Number(response.headers.get('content-length')) > maxImageBytes) throw tooManyBytes(maxImageBytes)
    const chunks: Uint8Array[] = []
    let size = 0
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      if ((size += chunk.value.length) > maxImageBytes) throw tooManyBytes(maxImageBytes)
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
