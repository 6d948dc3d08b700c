export const IMAGE_EXTENSION = /\.(?:png|jpe?g|webp|avif|gif|svg|bmp|ico)$/i

export interface ImageFile {
  bytes: Buffer
  digest: string
  /** For how many seconds it may be used without asking again. */
  freshFor: number
}

export const tooManyBytes = (maxImageBytes: number): Error => new Error(`it is larger than the limit maxImageBytes of ${maxImageBytes}`)
