import fc from 'fast-check'
import { afterAll, expect, it } from 'vitest'
import { cutByDirection } from '../../src/runtime/core/text/bidi-pieces'
import { layOutText } from '../../src/runtime/core/text/layout'
import { leastWidthOf } from '../../src/runtime/core/text/widths'
import { serveFiles } from '../helpers/apps'
import { useBrowser } from '../helpers/browser'
import { useText } from '../helpers/fonts'

const open = useBrowser()
const { fontDir, style, choose, ctx } = await useText()
// A page kerns within each script and direction, and a canvas across them. That is not what is compared here.
ctx.fontKerning = 'none'
const files = await serveFiles(fontDir)
afterAll(files.stop)

/** Not Inter, which makes arrows and the like of signs in a row, unless a change of direction parts them. */
const FONT = '20px Lora'
const KINDS = {
  latin: ['a', 'I', 'word', 'Vue', 'canvas', 'naïve', 'état', 'well-known', 'it’s', 'e.g.', 'and/or', 'x_y'],
  arabic: ['كتاب', 'جديد', 'في', 'المكتبات', 'مُحَمَّد', '،', '؟', '٣', '١٢٫٥'],
  hebrew: ['שעות', 'ספר', 'של', 'בית־ספר', 'ב-'],
  cjk: ['日本語', '価格', 'です', 'キャンバス', 'ちょっと', 'ー', '々', '、', '。', '・', '！', '？', '：', '￥', '％', '１２', '〜'],
  numbers: ['1', '25', '10-20', '-15', '3.14', '1,200', '50%', '$9', '€', '+1', '12:30', '1/2', '°', '#'],
  brackets: ['(', ')', '[', ']', '{', '}', '「', '」', '（', '）', '“', '”', '«', '»', '"', '\'', '<', '>'],
  marks: ['.', ',', '!', '?', ':', ';', '-', '–', '—', '…', '/', '&', '|', '¿', '😀'],
  spaces: [' ', ' ', ' ', '  ', '\xA0', '\u202F', '\u2009', '\u200B', '\u3000語', '\u2060', '\n'],
}
const EVERYTHING = Object.values(KINDS).flat().join('')
const token = fc.oneof(
  { weight: 5, arbitrary: fc.constant(' ') },
  ...Object.values(KINDS).map(tokens => ({ weight: 2, arbitrary: fc.constantFrom(...tokens) })),
)
/** A page narrows these by the line's end and a canvas by their neighbours, so here they stand between letters. */
const WIDE_PUNCTUATION = /[、。・！？：「」（）]/g
/** Chromium forgets the line before, so whether it keeps such a hyphen with its word depends on the width. */
const HYPHEN_AFTER_BREAK = /(?<![a-z\d\u05D0-\u064A ])[-–]/gu
const textOf = length => fc.array(token, { minLength: 1, maxLength: length, size: 'max' })
  .map(tokens => tokens.join('').replace(HYPHEN_AFTER_BREAK, ' $&'))
const part = textOf(12).map(text => text.replace(WIDE_PUNCTUATION, '語$&語'))
const sample = fc.record({
  parts: fc.array(part, { minLength: 1 }),
  width: fc.integer({ min: 0, max: 400 }),
  direction: fc.constantFrom('ltr', 'rtl'),
  wordBreak: fc.constantFrom('normal', 'normal', 'normal', 'keep-all'),
})

/** Where each grapheme that leaves ink starts. */
const inkedIn = text => [...new Intl.Segmenter().segment(text)]
  .filter(({ segment }) => /[^\s\p{Cf}]/u.test(segment)).map(({ index, segment }) => [index, index + segment.length])

/** The graphemes of each line, from left to right. */
function ourLines(styled, width, direction) {
  const { lines } = layOutText(styled, { width })
  const piecesOf = cutByDirection({ styled, spans: styled.spans, end: styled.text.length, isRtl: direction === 'rtl' })
  const starts = inkedIn(styled.text).map(([start]) => start)
  return lines.map(line => piecesOf(line).flatMap(({ from, to, level }) => {
    const within = starts.filter(start => start >= from && start < to)
    return level % 2 ? within.reverse() : within
  })).filter(line => line.length)
}

function linesInPage({ text, graphemes, css }) {
  const element = Object.assign(document.querySelector('p'), { textContent: text, style: css })
  const lines = Map.groupBy(graphemes.map(([from, to]) => {
    const range = new Range()
    range.setStart(element.firstChild, from)
    range.setEnd(element.firstChild, to)
    const boxes = [...range.getClientRects()]
    const { x, y, width, height } = boxes.findLast(box => box.width) ?? boxes.at(-1)
    return { from, middle: x + width / 2, line: Math.floor((y + height / 2) / 60) }
  }), ({ line }) => line)
  return [...lines.values()].map(line => line.sort((a, b) => a.middle - b.middle).map(({ from }) => from))
}

async function openWithFonts() {
  const page = await open()
  await page.route(`${files.url}/`, route => route.fulfill({
    contentType: 'text/html',
    body: `<!doctype html><html lang="en"><style>
      * { margin: 0; line-break: strict }
      p { white-space: pre-wrap; text-rendering: geometricPrecision; text-spacing-trim: space-all }
    </style><p></p>`,
  }))
  await page.goto(files.url)
  await page.evaluate(subsets => Promise.all(subsets.flatMap(({ name, faces }) => faces.map(([file, weight, style]) => {
    const face = new FontFace(name, `url(/${file})`, { weight, style })
    document.fonts.add(face)
    return face.load()
  }))), choose(FONT, EVERYTHING).subsets)
  return page
}

const spelled = (text, lines) => lines.map(line => line.map(start => `${start}${text[start]}`).join(' '))
const SEARCH = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 500) }

it('finds the places where Chromium may end a line', async () => {
  const page = await openWithFonts()
  await fc.assert(fc.asyncProperty(textOf(60), async (text) => {
    const graphemes = inkedIn(text)
    const found = await page.evaluate(linesInPage, { text, graphemes, css: 'font: 20px/60px serif; width: 0' })
    const ends = [...style(text).hardLines].flatMap(line => [...line.wordEnds])
    const words = Map.groupBy(graphemes.map(([start]) => start), start => ends.find(end => end > start))
    expect(spelled(text, [...words.values()])).toEqual(spelled(text, found.map(line => line.sort((a, b) => a - b))))
  }), SEARCH)
})

it('breaks and orders random text as Chromium does', async () => {
  const page = await openWithFonts()
  await fc.assert(fc.asyncProperty(sample, async ({ parts, width: wanted, direction, wordBreak }) => {
    const text = parts.join('')
    const styled = style(parts.map((part, index) => ({ text: part, color: index % 2 ? 'red' : 'blue' })), {
      font: FONT,
      wordBreak,
    })
    // A page lets a word that is too wide stick out, where a drawing splits it.
    const width = Math.max(wanted, Math.ceil(leastWidthOf(styled, Infinity)) + 1)
    const css = `font: 20px/60px ${styled.runs[0].chosen.families}; width: ${width}px; direction: ${direction};`
      + `word-break: ${wordBreak}; font-kerning: none`
    const expected = await page.evaluate(linesInPage, { text, css, graphemes: inkedIn(text) })
    // A page rounds each run's width up to a 64th of a pixel.
    const nearby = [width, width - 0.1].map(within => spelled(text, ourLines(styled, within, direction)))
    expect(nearby).toContainEqual(spelled(text, expected))
  }), SEARCH)
})
