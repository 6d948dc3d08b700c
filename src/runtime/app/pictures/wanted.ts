import { fnv1a64Base36 } from 'fnv1a-64'
import type { IssuedPicture } from '../../core/bridge'
import type { ImageFormat } from '../../core/list/instructions'
import type { Content } from './options'

/** All that one picture depends on. */
export interface WantedPicture {
  content: Content
  format: ImageFormat | 'auto'
  scale: number
  theme?: string
}

export type Picture = Omit<IssuedPicture, 'scale'>

/** Marks the elements in which a page's HTML tells of its pictures. Its value is the key. */
export const PICTURE_ATTRIBUTE = 'data-canvas-picture'

/** The same on the server and in the browser, which finds the server's URL by it. */
export const keyOf = (wanted: WantedPicture): string => `canvas-${fnv1a64Base36(JSON.stringify(wanted))}`
