import { quote } from './refusal'

export const IMAGE_EXTENSION = /\.(?:png|jpe?g|webp|avif|gif|svg|bmp|ico)$/i

export interface ImageFile {
  bytes: Buffer
  digest: string
  /** For how many seconds it may be used without asking again. */
  freshFor: number
}

export const isDataUrl = (src: string): boolean => /^\s*data:/i.test(src)

export const tooManyBytes = (maxImageBytes: number): Error =>
  new Error(`it is larger than the limit maxImageBytes of ${maxImageBytes}`)

const nameOf = (src: string): string => `The image ${quote(src, isDataUrl(src) ? 48 : 200)}`

export const imageWarning = (src: string, cause: string): string => `${nameOf(src)} was not drawn: ${cause}`

export const svgNote = (src: string, features: string[]): string =>
  `${nameOf(src)} has ${features.join(' and ')}, which the server does not draw as a browser does. `
  + 'Convert that to paths, or use a PNG'

const STILL_WARNING = 'A drawing within this one was left out.'

export const stillWarning = (cause: string): string => `${STILL_WARNING} ${cause}`
export const isStillWarning = (warning: string): boolean => warning.startsWith(STILL_WARNING)
