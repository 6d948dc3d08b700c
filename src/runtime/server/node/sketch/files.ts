import { resolveObjectURL } from 'node:buffer'
import { readDataUrl } from '../../decode/data-url'
import { imageWarning, isDataUrl, svgNote } from '../../order/image-file'
import { toJobImage } from '../../order/job'
import type { JobImage } from '../../order/job'
import { messageOf } from '../../order/refusal'
import { SITE } from '../../order/site'
import type { DecodedImage } from '../../../core/surface/surface'
import { decodeImage } from '../images'
import type { Run } from './run'

type Fetched = string | URL | Pick<Request, 'url' | 'method'>

async function readFile({ loadFile, remarks }: Run, src: string): Promise<JobImage> {
  if (isDataUrl(src)) return toJobImage(src, readDataUrl(src))
  const blob = src.startsWith('blob:') ? resolveObjectURL(src) : undefined
  if (blob) return toJobImage(src, new Uint8Array(await blob.arrayBuffer()))
  try {
    return await loadFile(src.startsWith(`${SITE}/`) ? src.slice(SITE.length) : src)
  }
  catch (error) {
    remarks.warnings.push(messageOf(error))
    throw error
  }
}

export const loadBytes = async (run: Run, src: string): Promise<Uint8Array> =>
  (await run.clock.waitFor(readFile(run, src))).bytes

export async function decodeFile({ setup, remarks, clock }: Run, file: JobImage): Promise<DecodedImage> {
  try {
    const image = await clock.waitFor(decodeImage(file, setup))
    if (image.unsupported.length) remarks.notes.push(svgNote(file.src, image.unsupported))
    return image
  }
  catch (error) {
    remarks.warnings.push(imageWarning(file.src, messageOf(error)))
    throw error
  }
}

export const loadImage = (run: Run, src: string): Promise<DecodedImage> =>
  run.clock.waitFor(readFile(run, src).then(file => decodeFile(run, file)))

/** A sketch's `fetch`. It reads what a list's images may be read from, and sends nothing. */
export async function fetchFor(run: Run, input: Fetched, init?: RequestInit): Promise<Response> {
  const request = typeof input === 'object' && 'url' in input ? input : { url: String(input), method: 'GET' }
  const method = (init?.method ?? request.method).toUpperCase()
  if (method !== 'GET') throw new TypeError(`On the server, a sketch cannot send a ${method} request`)
  return new Response(await loadBytes(run, request.url) as BodyInit)
}
