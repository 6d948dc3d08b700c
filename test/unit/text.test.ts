import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { findFaces } from '../../src/build/fonts/sources'
import { buildFonts } from '../../src/build/fonts/catalog'
import { createPlayback } from '../../src/runtime/core/surface/playback'
import { createFontChooser } from '../../src/runtime/core/text/fonts'
import { gapsTo } from '../../src/runtime/core/text/gaps'
import { wrap } from '../../src/runtime/core/text/wrap'
import { measuringSurface } from '../../src/runtime/server/node/library'
import { BUILDS, ROOT } from '../helpers/apps'

const graphemes = text => [...new Intl.Segmenter().segment(text)].map(part => part.segment)
const lines = (text, width, maxLines = Infinity) => wrap(text, width, maxLines, line => graphemes(line).length).lines

describe('wrapping', () => {
  it.each([
    ['one two  three', 8, ['one two', 'three']],
    ['a\r\n\nb\n', 9, ['a', '', 'b']],
    ['a well-known -15', 7, ['a well-', 'known', '-15']],
    ['hy\u00ADphen\u00ADation', 7, ['hyphen-', 'ation']],
    ['ten\u00A0km away', 6, ['ten\u00A0km', 'away']],
    ['a bcdefghij k', 4, ['a', 'bcde', 'fghi', 'j k']],
    ['日本語です。「はい」', 5, ['日本語で', 'す。「は', 'い」']],
    ['👩🏽‍🚀🇯🇵e\u0301e\u0301', 1, ['👩🏽‍🚀', '🇯🇵', 'e\u0301', 'e\u0301']],
    ['ภาษาไทยง่าย', 5, ['ภาษา', 'ไทย', 'ง่าย']],
  ])('%j at %i', (text, width, expected) => expect(lines(text, width)).toEqual(expected))

  it('ends with an ellipsis only if something is left out', () => {
    expect([lines('one two three four', 7, 2), lines('one two three', 7, 2), lines('ab 👩🏽‍🚀👩🏽‍🚀 cd', 5, 1)])
      .toEqual([['one two', 'three…'], ['one two', 'three'], ['ab 👩🏽‍🚀…']])
  })

  it('loses nothing, splits no grapheme and overfills no line', () => {
    const text = fc.array(
      fc.constantFrom('a', 'word', ' ', '-', '\n', '語', '。', '👨‍👩‍👧', '🇩🇪', 'o\u0308', '('),
      { maxLength: 400, size: 'max' },
    ).map(parts => parts.join(''))
    fc.assert(fc.property(text, fc.integer({ min: 1, max: 12 }), (text, width) => {
      const found = lines(text, width).map(graphemes)
      expect(found.flat().filter(part => part.trim())).toEqual(graphemes(text).filter(part => part.trim()))
      expect(Math.max(...found.map(line => line.length))).toBeLessThanOrEqual(width)
    }), { seed: 3 })
  })
})

const nuxt = { options: { _layers: [{ cwd: ROOT, config: {} }], srcDir: ROOT, alias: {} } }
const fontsOf = async fonts => buildFonts(await findFaces(fonts, nuxt, ROOT))

describe('a text box', async () => {
  const { catalog, files } = await fontsOf([])
  const fontDir = `${BUILDS}-fonts`
  mkdirSync(fontDir, { recursive: true })
  for (const [name, path] of files) copyFileSync(path, `${fontDir}/${name}`)
  const playback = {
    ...createPlayback(measuringSurface({ catalog, fontDir, libraryFrom: import.meta.url }, { width: 1, height: 1 })),
    font: { font: '40px Inter' },
  }
  const layout = box => playback.text.layout(playback, {
    text: 'The quick brown fox jumps over the lazy dog',
    x: 0,
    y: 0,
    width: 200,
    ...box,
  })

  it('shrinks no further than it must, and cuts only at the smallest size', () => {
    const { size, complete } = layout({ height: 100, minFontSize: 10 })
    expect([complete, size < 40, layout({ height: 100, minFontSize: size + 1 }).lines.at(-1).endsWith('…')])
      .toEqual([true, true, true])
    expect(layout({ height: 400, minFontSize: 10 }).size).toBe(40)
  })

  it('shrinks rather than split a word, and takes lineHeight as a factor or a length', () => {
    expect(layout({ text: 'Incomprehensibilities', minFontSize: 10 }).lines).toEqual(['Incomprehensibilities'])
    expect([layout({ lineHeight: 1.5 }).lineHeight, layout({ lineHeight: 50 }).lineHeight]).toEqual([60, 50])
  })
})

describe('fonts', () => {
  const lora = `${ROOT}/node_modules/@fontsource/lora/files/lora-latin-700-italic`

  it('warn of an unknown family and of a character that none has', async () => {
    const warnings = []
    const gaps = gapsTo(warning => warnings.push(warning))
    createFontChooser((await fontsOf([])).catalog, gaps)('9px Papyrus, sans-serif', 'a語\n')
    expect(warnings).toEqual([
      expect.stringMatching(/"Papyrus" is unknown.*canvas\.fonts/),
      expect.stringMatching(/"語" \(U\+8A9E\).*canvas\.fonts/),
    ])
  })

  it('take the weight and style of a file from the file, and one stylesheet of a package by name', async () => {
    const { catalog } = await fontsOf([{ family: 'Mine', src: `${lora}.woff` }, '@fontsource/lora/500'])
    expect(catalog.slice(1).map(family => [family.names[0], family.subsets[0].faces.map(face => face.slice(1))]))
      .toEqual([['mine', [['700', 'italic']]], ['lora', [['500', 'normal']]]])
  })

  it('fail the build, by name, when missing or broken', async () => {
    await expect(fontsOf([
      { family: 'A', src: 'fonts/gone.ttf' },
    ])).rejects.toThrow('"fonts/gone.ttf" in canvas.fonts does not exist')
    await expect(fontsOf(['@fontsource/gone'])).rejects.toThrow('npm install @fontsource/gone')
    await expect(fontsOf(['Open Sans'])).rejects.toThrow('npm install @fontsource/open-sans')
    for (const [name, bytes] of [
      ['text.ttf', 'no font'],
      ...['woff', 'woff2'].map(type => [`cut.${type}`, readFileSync(`${lora}.${type}`).subarray(0, 9000)]),
    ]) {
      writeFileSync(`${BUILDS}-fonts/${name}`, bytes)
      await expect(fontsOf([
        { family: 'A', src: `${BUILDS}-fonts/${name}` },
      ])).rejects.toThrow(`${name}" cannot be used`)
    }
  })
})
