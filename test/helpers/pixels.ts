import pixelmatch from 'pixelmatch'
import sharp from 'sharp'

/** Decodes with a library that has no part in drawing or encoding. */
export async function decode(input) {
  if (input instanceof Response && !input.ok) {
    throw new Error(`${input.status} from ${input.url}: ${await input.text()}`)
  }
  const bytes = input instanceof Response
    ? Buffer.from(await input.arrayBuffer())
    : typeof input === 'string' ? Buffer.from(input.split(',')[1], 'base64') : input
  const { data, info: { width, height } } = await sharp(bytes).ensureAlpha().raw().toBuffer({ resolveWithObject: true })
  return { width, height, data, at: (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)] }
}

/** The percentage of pixels that differ visibly. Smoothed edges count too. */
export function difference(a, b) {
  if (a.width !== b.width || a.height !== b.height) {
    throw new Error(`${a.width} x ${a.height} against ${b.width} x ${b.height}`)
  }
  return pixelmatch(a.data, b.data, undefined, a.width, a.height, {
    threshold: 0.1,
    includeAA: true,
  }) / (a.width * a.height) * 100
}

export function largestGap({ data: a }, { data: b }) {
  let gap = 0
  for (let index = 0; index < a.length; index++) gap = Math.max(gap, Math.abs(a[index] - b[index]))
  return gap
}

/** How many pixels are unlike the one in the bottom right corner. */
export function inked({ data }) {
  const pixels = new Uint32Array(Uint8Array.from(data).buffer)
  return pixels.filter(pixel => pixel !== pixels.at(-1)).length
}

export const RED = [255, 0, 0, 255]
export const GREEN = [0, 128, 0, 255]
export const BLUE = [0, 0, 255, 255]
export const WHITE = [255, 255, 255, 255]
export const BLACK = [0, 0, 0, 255]
/** Of the built-in 🟩. */
export const EMOJI_GREEN = [120, 177, 89, 255]
export const CLEAR = [0, 0, 0, 0]

export const solid = (background, width = 20, height = 20) =>
  sharp({ create: { width, height, channels: 3, background } })

/** Writes pictures into a folder, for a person to look at. */
export const save = (dir, url, images) => Promise.all(Object.entries(images).map(([name, { data, width, height }]) =>
  sharp(data, { raw: { width, height, channels: 4 } })
    .toFile(`${dir}/${url.split('/').at(-1).slice(-120)}-${width}-${name}.png`)))

/** The colours of the three squares that the deploy fixture draws, at any pixel ratio. */
export const swatches = image => [5, 25, 45].map(x => image.at(x * image.width / 200, 5))
