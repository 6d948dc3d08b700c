// Twemoji's SVG files, by the sequences that they show.
import { createRequire } from 'node:module'
import { SOURCE_SIZE } from './outline.mjs'

const require = createRequire(import.meta.url)
const { icons, aliases } = require('@iconify-json/twemoji/icons.json')

/** Iconify gives these no code points. */
const COMPONENTS = {
  '1f3fb': 'light-skin-tone',
  '1f3fc': 'medium-light-skin-tone',
  '1f3fd': 'medium-skin-tone',
  '1f3fe': 'medium-dark-skin-tone',
  '1f3ff': 'dark-skin-tone',
  '1f9b0': 'red-haired',
  '1f9b1': 'curly-haired',
  '1f9b2': 'bald',
  '1f9b3': 'white-haired',
}

const toSequence = codes => String.fromCodePoint(...codes.split('-').map(hex => Number.parseInt(hex, 16)))

function svgOf(name) {
  const { body } = icons[aliases[name]?.parent ?? name]
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SOURCE_SIZE} ${SOURCE_SIZE}">${body}</svg>`
}

/** The sequences are without U+FE0F. */
export const ARTWORK = new Map(Object.entries({ ...require('@iconify-json/twemoji/chars.json'), ...COMPONENTS })
  .map(([codes, name]) => [toSequence(codes).replaceAll('\uFE0F', ''), svgOf(name)]))
