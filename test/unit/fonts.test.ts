import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { createFontChooser } from '../../src/runtime/core/text/fonts'
import { gapsTo } from '../../src/runtime/core/text/gaps'
import { BUILDS, ROOT } from '../helpers/apps'
import { fontsOf } from '../helpers/fonts'

mkdirSync(`${BUILDS}-fonts`, { recursive: true })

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
    expect(catalog.slice(1, -1).map(family => [family.names[0], family.subsets[0].faces.map(face => face.slice(1))]))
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
