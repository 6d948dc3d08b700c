// Writes a COLRv0 font. fonteditor-core writes all but the two colour tables.
import { createFont, woff2 } from 'fonteditor-core'
import { BOX, EM } from './outline.mjs'

await woff2.init()

const CREDIT = 'Graphics from Twemoji, copyright Twitter, Inc. and other contributors, converted to a font'
const LICENCE = 'CC BY 4.0, https://creativecommons.org/licenses/by/4.0/'
/** Fixed, so that the same emoji make the same file. */
const DATE = Date.UTC(2025, 0)
/** Covers nothing, but gives a glyph its bounds where they are not taken from its layers. */
const DIAGONAL = [{ x: BOX.left, y: BOX.bottom, onCurve: true }, { x: BOX.right, y: BOX.top, onCurve: true }]

const uint16 = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer).swap16()
const uint32 = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer).swap32()

function toGlyph(contours, unicode) {
  const [xs, ys] = ['x', 'y'].map(axis => contours.flat().map(point => point[axis]))
  const bounds = { xMin: Math.min(...xs), xMax: Math.max(...xs), yMin: Math.min(...ys), yMax: Math.max(...ys) }
  return { contours, unicode, ...bounds, advanceWidth: BOX.advance, leftSideBearing: bounds.xMin }
}

function writeOutlines(glyphs) {
  const font = createFont()
  const ttf = font.get()
  const name = 'NuxtCanvasEmoji'
  ttf.glyf = glyphs
  ttf.name = {
    copyright: CREDIT, licence: LICENCE, fontFamily: name, fontSubFamily: 'Regular', uniqueSubFamily: name,
    fullName: name, postScriptName: name, version: 'Version 1.0',
  }
  ttf.post.format = 3
  Object.assign(ttf.head, { unitsPerEm: EM, created: DATE, modified: DATE })
  // Within Inter's, so that an emoji makes no line higher.
  Object.assign(ttf.hhea, { ascent: BOX.top, descent: BOX.bottom, lineGap: 0 })
  Object.assign(ttf['OS/2'], {
    sTypoAscender: BOX.top, sTypoDescender: BOX.bottom, sTypoLineGap: 0, usWinAscent: BOX.top,
    usWinDescent: -BOX.bottom,
  })
  return font.write({ type: 'ttf', toBuffer: true })
}

/** `stacks` has the layers of glyph 1 and on, each as its glyph and its place in the palette. */
function writeColr(stacks) {
  let count = 0
  const records = stacks.flatMap((layers, at) => {
    count += layers.length
    return [at + 1, count - layers.length, layers.length]
  })
  const headerSize = 14
  return Buffer.concat([
    uint16(0, stacks.length), uint32(headerSize, headerSize + 2 * records.length), uint16(count),
    uint16(...records), uint16(...stacks.flat(2)),
  ])
}

function writeCpal(colors) {
  const toBgra = color => Buffer.from(color.replace(/(..)(..)(..)/, '$3$2$1'), 'hex')
  const headerSize = 14
  const header = [uint16(0, colors.length, 1, colors.length), uint32(headerSize), uint16(0)]
  return Buffer.concat([...header, ...colors.map(toBgra)])
}

/** Checksums are left to the WOFF2 encoder. */
function withTables(ttf, added) {
  const tables = { ...added }
  for (let index = 0; index < ttf.readUInt16BE(4); index++) {
    const at = 12 + 16 * index
    const offset = ttf.readUInt32BE(at + 8)
    tables[ttf.toString('latin1', at, at + 4)] = ttf.subarray(offset, offset + ttf.readUInt32BE(at + 12))
  }
  const tags = Object.keys(tables).sort()
  const padded = tags.map(tag => Buffer.concat([tables[tag]], 4 * Math.ceil(tables[tag].length / 4)))
  let offset = 12 + 16 * tags.length
  const directory = tags.flatMap((tag, at) => {
    offset += padded[at].length
    return [Buffer.from(tag), uint32(0, offset - padded[at].length, tables[tag].length)]
  })
  // The version, and the fields for a binary search, which are the same for 8 to 15 tables.
  const header = [uint32(0x10000), uint16(tags.length, 128, 3, 16 * tags.length - 128)]
  return Buffer.concat([...header, ...directory, ...padded])
}

/** Numbers things in the order in which they are first met. */
function placeIn(places, key) {
  if (!places.has(key)) places.set(key, places.size)
  return places.get(key)
}

/** `emoji` are lists of layers with `contours` and a `color`. They get the code points from `first` on. */
export function writeFont(emoji, first) {
  const bases = emoji.map((_, at) => toGlyph([DIAGONAL], [first + at]))
  const [outlines, colors] = [new Map(), new Map()]
  // Skin tones differ only in colour, and so share their outlines.
  const stacks = emoji.map(stack => stack.map(({ contours, color }) =>
    [1 + bases.length + placeIn(outlines, JSON.stringify(contours)), placeIn(colors, color)]))
  const layers = [...outlines.keys()].map(json => toGlyph(JSON.parse(json)))
  // The first is for missing characters. The last is a spare, since @napi-rs/canvas does not draw these files' last.
  const glyphs = [toGlyph([DIAGONAL]), ...bases, ...layers, toGlyph([DIAGONAL])]
  const ttf = withTables(writeOutlines(glyphs), { COLR: writeColr(stacks), CPAL: writeCpal([...colors.keys()]) })
  return Buffer.from(woff2.encode(ttf))
}
