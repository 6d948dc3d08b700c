import type { Imaging } from '../surface/surface'
import { drawImage } from './images'
import { putPixels } from './pixels'

/** Handed to a surface, so that a page without images never loads it. */
export const imaging: Imaging = { drawImage, putPixels }
