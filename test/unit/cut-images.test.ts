import sharp from 'sharp'
import { expect, it } from 'vitest'
import { inspectImage } from '../../src/runtime/server/decode/inspect'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { ROOT } from '../helpers/apps'

const photo = () => sharp(`${ROOT}/playground/public/ridge.jpg`).resize(120)
const inspect = bytes => inspectImage(bytes, DEFAULT_LIMITS)

async function withThumbnail() {
  const [jpeg, thumbnail] = [await photo().jpeg().toBuffer(), await photo().resize(8).jpeg().toBuffer()]
  const head = Buffer.from([0xFF, 0xE5, (thumbnail.length + 2) >> 8, (thumbnail.length + 2) & 0xFF])
  return Buffer.concat([jpeg.subarray(0, 2), head, thumbnail, jpeg.subarray(2)])
}

it.each(Object.entries({
  'JPEG': () => photo().jpeg().toBuffer(),
  'progressive JPEG': () => photo().jpeg({ progressive: true }).toBuffer(),
  'JPEG with a thumbnail': withThumbnail,
  'WebP': () => photo().webp().toBuffer(),
  'lossless WebP': () => photo().webp({ lossless: true }).toBuffer(),
  'GIF': () => photo().gif().toBuffer(),
  'PNG': () => photo().png().toBuffer(),
}))('a %s is refused wherever it is cut, and taken whole or with bytes after its end', async (_, make) => {
  const bytes = await make()
  for (let part = 0.02; part < 0.99; part += 0.02) {
    expect(() => inspect(bytes.subarray(0, bytes.length * part)), `at ${part}`).toThrow()
  }
  for (const whole of [bytes, Buffer.concat([bytes, Buffer.alloc(99)])]) expect(inspect(whole).bytes).toEqual(whole)
})
