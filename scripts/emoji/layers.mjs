// An SVG as layers of one colour each, which is all that COLRv0 can hold.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { FillType, Path2D, PathOp, StrokeCap } from '@napi-rs/canvas'
import { initWasm, Resvg } from '@resvg/resvg-wasm'
import { DomUtils, parseDocument } from 'htmlparser2'
import svgpath from 'svgpath'

await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')))

const childrenOf = element => element.children.filter(({ type }) => type === 'tag')

function toColor(hex, opacity) {
  if (!/^#[\da-f]{6}$/.test(hex)) throw new Error(`The paint "${hex}" is not one colour`)
  return hex.slice(1) + Math.round(255 * opacity).toString(16).padStart(2, '0')
}

/** A glyph is always filled by the non-zero rule. */
const toNonZero = path => path.simplify().asWinding().toSVGString()

function fillOf({ d, 'fill-rule': rule }) {
  if (rule !== 'evenodd') return d
  const path = new Path2D(d)
  path.setFillType(FillType.EvenOdd)
  return toNonZero(path)
}

function strokeOf({ d, 'stroke-width': width = 1, 'stroke-linecap': cap }) {
  const options = { width: Number(width), cap: cap === 'round' ? StrokeCap.Round : StrokeCap.Butt }
  return new Path2D(d).stroke(options).toSVGString()
}

function clipOf(element, document) {
  const id = /#([^)]+)/.exec(element.attribs['clip-path'] ?? '')?.[1]
  if (!id) return
  const clip = DomUtils.getElementById(id, document)
  const outlines = DomUtils.getElementsByTagName('path', clip)
    .map(({ attribs }) => svgpath(attribs.d).transform(`${clip.attribs.transform ?? ''} ${attribs.transform ?? ''}`))
  return new Path2D(outlines.join(''))
}

function layersOfPath(attributes, opacity) {
  const { fill = '#000000', stroke = 'none' } = attributes
  const colorOf = (hex, kind) => toColor(hex, opacity * (attributes[`${kind}-opacity`] ?? 1))
  return [
    ...fill === 'none' ? [] : [{ path: fillOf(attributes), color: colorOf(fill, 'fill') }],
    ...stroke === 'none' ? [] : [{ path: strokeOf(attributes), color: colorOf(stroke, 'stroke') }],
  ]
}

function layersIn(element, document, outerOpacity) {
  const { name, attribs } = element
  if (name === 'defs') return []
  if (!['svg', 'g', 'path'].includes(name)) throw new Error(`<${name}> cannot be made a layer`)
  const opacity = outerOpacity * (attribs.opacity ?? 1)
  const layers = name === 'path'
    ? layersOfPath(attribs, opacity)
    : childrenOf(element).flatMap(child => layersIn(child, document, opacity))
  const clip = clipOf(element, document)
  return layers.map(({ path, color }) => {
    const shown = clip ? toNonZero(new Path2D(path).op(clip, PathOp.Intersect)) : path
    return { color, path: svgpath(shown).transform(attribs.transform ?? '').toString() }
  })
}

/** From the bottom up. Each has its `path` as SVG data, and its `color` as RRGGBBAA. */
export function layersOf(svg) {
  // resvg leaves only groups and paths, with their styles and links resolved.
  const document = parseDocument(new Resvg(svg).toString(), { xmlMode: true })
  return layersIn(childrenOf(document)[0], document, 1)
}
