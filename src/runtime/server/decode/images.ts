import type { DecodedImage } from '../../core/surface/surface'
import { imageWarning, svgNote } from '../order/image-file'
import type { JobImage, Remarks } from '../order/job'
import { messageOf, Refusal } from '../order/refusal'
import type { Inspected } from './inspect'

export type Decoded = DecodedImage & Pick<Inspected, 'unsupported'>

/** By `src`. */
export type DecodedImages = Map<string, DecodedImage>

export function admit({ src }: JobImage, image: Decoded, images: DecodedImages, { notes }: Remarks): void {
  images.set(src, image)
  if (image.unsupported.length) notes.push(svgNote(src, image.unsupported))
}

/** An image that fails costs a warning, unless the whole drawing is refused. */
export function leaveOut({ src }: JobImage, error: unknown, { warnings }: Remarks): void {
  if (error instanceof Refusal) throw error
  warnings.push(imageWarning(src, messageOf(error)))
}
