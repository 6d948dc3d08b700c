import { readdirSync, readFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { brotliCompressSync, deflateRawSync, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import sharp from 'sharp'
import { afterAll, describe, expect, it } from 'vitest'
import { TABLE } from '../../src/runtime/core/table/table'
import { build, startSite } from '../helpers/apps'
import { BLACK, BLUE, decode, GREEN, inked, RED, WHITE } from '../helpers/pixels'
import { cacheOutcome, post, queryFor, refusal, ROUTE, square } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)

const red = { width: 40, height: 30, instructions: square('red') }
const get = (query, init) => site.fetch(ROUTE + query, init)
const packed = source => `?c=1.z${deflateRawSync(source).toString('base64url')}.1000...`

describe('requests', () => {
  it('draws a blank 300 x 150 for no query', async () => {
    const image = await decode(await get(''))
    expect([image.width, image.height]).toEqual([300, 150])
    expect(inked(image)).toBe(0)
    expect(image.at(0, 0)[3], 'alpha').toBe(0)
  })

  const json = JSON.stringify(red, null, 2)
  const utf16 = Buffer.from(`\uFEFF${json}`, 'utf16le')
  it.each([
    ['a query', () => get(queryFor(red))],
    ['a body', () => post(site, red)],
    ['drawInstructions', () => post(site, { width: 40, height: 30, drawInstructions: red.instructions })],
    ['a bare list', () => post(site, red.instructions, '?width=40&height=30')],
    ['quoted numbers', () => post(site, json.replace(/\d+/g, '"$&"'))],
    ['a byte-order mark and CRLF', () => post(site, `\uFEFF${json.replaceAll('\n', '\r\n')}`)],
    ['UTF-16LE', () => post(site, utf16)],
    ['UTF-16BE without a mark', () => post(site, Buffer.from(utf16.subarray(2)).swap16())],
    ['a declared code page', () => post(site, Buffer.from(JSON.stringify({ ...red, note: 'é' }), 'latin1'), '', {
      headers: { 'content-type': 'application/json; charset=windows-1252' },
    })],
    [
      'curl\'s default content type',
      () => post(site, red, '', { headers: { 'content-type': 'application/x-www-form-urlencoded' } }),
    ],
    ['a body so large that another process reads it', () => post(site, { ...red, note: 'x'.repeat(300_000) })],
    ['gzip', () => post(site, gzipSync(json), '', { headers: { 'content-encoding': 'gzip' } })],
    ['brotli', () => post(site, brotliCompressSync(json), '', { headers: { 'content-encoding': 'br' } })],
    ['renderCanvas()', () => site.fetch('/api/render', {
      method: 'POST',
      body: JSON.stringify({ drawing: red }),
      headers: { 'content-type': 'application/json' },
    })],
  ])('gives the same picture for %s', async (_, send) => {
    const image = await decode(await send())
    expect([image.width, image.height]).toEqual([40, 30])
    expect(image.at(19, 19)).toEqual(RED)
    expect(inked(image)).toBe(400)
  })

  it('scales, and writes JPEG on white and WebP', async () => {
    expect(inked(await decode(await get(queryFor({ ...red, scale: 2 }))))).toBe(1600)
    for (const [extension, format, corner] of [
      ['jpg', 'jpeg', WHITE], ['webp', 'webp', [expect.anything(), expect.anything(), expect.anything(), 0]],
    ]) {
      const response = await site.fetch(`/api/canvas.${extension}${queryFor({ ...red, width: 100, height: 100 })}`)
      const bytes = Buffer.from(await response.arrayBuffer())
      expect(response.headers.get('content-type')).toBe(`image/${format}`)
      expect((await sharp(bytes).metadata()).format).toBe(format)
      expect((await decode(bytes)).at(99, 99)).toEqual(corner)
    }
    const sizeAt = async quality =>
      (await (await site.fetch(`/api/canvas.jpg?drawing=card&quality=${quality}`)).arrayBuffer()).byteLength
    expect(await sizeAt(10)).toBeLessThan(await sizeAt(95))
  })

  it('has ETag, 304 and HEAD, and reports to the hook and in Server-Timing', async () => {
    const query = queryFor({ ...red, width: 41 })
    const first = await get(query)
    const { byteLength } = await first.arrayBuffer()
    const head = await get(query, { method: 'HEAD' })
    expect(cacheOutcome(first)).toBe('miss')
    expect(cacheOutcome(head)).toBe('hit')
    expect(head.headers.get('content-length')).toBe(`${byteLength}`)
    expect(await head.text()).toBe('')
    expect(first.headers.get('server-timing'))
      .toMatch(new RegExp(`^canvas;dur=[\\d.]+, canvas-cache;desc=miss, canvas-bytes;desc=${byteLength}$`))
    expect(first.headers.get('cache-control')).toBe('public, max-age=0, must-revalidate')
    const { reports } = await (await site.fetch('/api/state')).json()
    expect(reports.at(-2)).toEqual({
      width: 41,
      height: 30,
      format: 'png',
      signed: false,
      bytes: byteLength,
      cache: 'miss',
      warnings: [],
      duration: expect.any(Number),
    })
    const headers = { 'if-none-match': `"other", W/${first.headers.get('etag')}` }
    expect((await get(query, { headers })).status, 'the same picture').toBe(304)
    expect((await get(queryFor(red), { headers })).status, 'another picture').toBe(200)
  })
})

describe('named drawings', () => {
  it('read their props by the types of the defaults', async () => {
    const plain = await decode(await get('?drawing=card&title=Hello&utm_source=x'))
    const dark = await decode(await get('?drawing=card&title=Hello&dark&size=60&bars=5&bars=30'))
    expect(plain.width).toBe(600)
    expect(plain.at(599, 0)).toEqual(WHITE)
    expect([dark.at(599, 0), dark.at(25, 175)]).toEqual([BLACK, RED])
    expect(inked(dark)).toBeGreaterThan(2 * inked(plain))
  })

  it('are never stale when their data changes', async () => {
    expect((await decode(await get('?drawing=status'))).at(5, 5)).toEqual(GREEN)
    await site.fetch('/api/state?color=blue')
    expect((await decode(await get('?drawing=status'))).at(5, 5)).toEqual(BLUE)
  })
})

describe('refusals', () => {
  const many = (count, instruction) => Array.from({ length: count }, (_, index) => instruction(index))
  const bomb = JSON.stringify({ ...red, padding: ' '.repeat(17 << 20) })
  it.each([
    [
      400,
      'Instruction 1 (fillRcet): "type" is unknown. Did you mean "fillRect"?',
      () => post(site, [{ type: 'save' }, { type: 'fillRcet' }]),
    ],
    [
      400,
      'Instruction 0 (fillRect): "width" is missing. Is "widht" a typo for it?',
      () => post(site, [{ type: 'fillRect', x: 0, y: 0, widht: 1, height: 1 }]),
    ],
    [400, 'Instruction 1 (fillStyle): "gradient.stops" holds "nope"', () => post(site, [
      { type: 'lineWidth', width: 0 },
      {
        type: 'fillStyle',
        gradient: { kind: 'conic', startAngle: 0, x: 0, y: 0, stops: [{ offset: 0, color: 'nope' }] },
      },
    ])],
    [400, '"width" must be more than 0', () => get('?width=-1')],
    [400, '"height" must be a number, not "1,5"', () => get('?height=1,5')],
    [400, '"width" must not be "null"', () => post(site, { ...red, width: null })],
    [400, '"width" is "9" in the query but "40" in the body', () => post(site, red, '?width=9')],
    [400, '"scale" is given more than once', () => get('?scale=1&scale=2')],
    [400, 'The list is given more than once', () => post(site, { ...red, drawInstructions: [] })],
    [400, 'The body has "instruction" but no "instructions"', () => post(site, { instruction: [] })],
    [400, 'The body is empty', () => post(site, '')],
    [400, 'The body is not valid JSON', () => post(site, '[{},]')],
    [400, 'The body is not valid UTF-8', () => post(site, Buffer.from('["é"]', 'latin1'))],
    [400, 'must be percent-encoded', () => get('?instructions=[{"type":"fillStyle","color":"')],
    [400, '"quality" must be a whole number from 1 to 100', () => get('?quality=0.8')],
    [400, '"size" must be a number', () => get('?drawing=card&size=big')],
    [400, '"title" must be a string', () => get(packed('{"drawing":"card","props":{"title":[]}}'))],
    [
      400,
      'Instruction 30000 (sav): "type" is unknown. Did you mean "save"?',
      () => post(site, many(30_001, index => ({ type: index < 30_000 ? 'save' : 'sav' }))),
    ],
    [400, 'The URL is damaged', () => get(packed(JSON.stringify({ ...red, note: ' '.repeat(5e6) })))],
    [400, 'version "4"', () => get('?c=4.abc')],
    [404, 'There is no drawing named "constructor"', () => get('?drawing=constructor')],
    [405, 'PUT is not allowed', () => get('', { method: 'PUT' })],
    [413, 'maxSide of 8192', () => get('?width=5000&height=1&scale=2')],
    [413, 'maxPixels of 16777216', () => get('?width=5000&height=5000')],
    [413, 'maxScale of 4', () => get('?scale=5')],
    [413, 'maxInstructions of 200000', () => post(site, many(200_001, () => ({ type: 'save' })))],
    [
      413,
      'maxImages of 256',
      () => post(site, many(257, index => ({ type: 'drawImage', src: `/${index}.png`, x: 0, y: 0 }))),
    ],
    [413, 'maxBodyBytes of 16777216', () => post(site, bomb)],
    [
      413,
      'unpacks to more than the limit maxBodyBytes',
      () => post(site, gzipSync(bomb), '', { headers: { 'content-encoding': 'gzip' } }),
    ],
  ])('%i: %s', async (status, message, send) => {
    expect(await refusal(await send())).toEqual({ status, message: expect.stringContaining(message) })
  })

  it('are JSON for a browser too', async () => {
    const response = await get('?drawing=<b>', { headers: { accept: 'text/html' } })
    expect(response.headers.get('content-type')).toBe('application/json')
    expect(response.headers.get('cache-control')).toBe('no-store')
  })

  it('stop a body while it streams, and a URL while it inflates', async () => {
    const small = await startSite({ NUXT_CANVAS_LIMITS_MAX_BODY_BYTES: '100000' })
    try {
      const upload = request(small.url + ROUTE, { method: 'POST' })
      // The upload never ends.
      upload.write(Buffer.alloc(200_000, ' '))
      const response = await new Promise(resolve => upload.once('response', resolve))
      upload.destroy()
      expect(response.statusCode).toBe(413)
      expect(await refusal(await small.fetch(ROUTE + packed(' '.repeat(1_000_000)))))
        .toEqual({ status: 413, message: expect.stringContaining('maxBodyBytes of 100000') })
    }
    finally {
      await small.stop()
    }
  })
})

describe('fuzzed input never gives a 500 or a hang', () => {
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.integer({ min: -50, max: 200 }),
    fc.constantFrom(1e30, -1e-30, '10', 'red', 'M0 0L9 9', '9px a', '\0', '\uD800', 'data:,', '__proto__'),
  )
  const instruction = fc.constantFrom(...Object.entries(TABLE)).chain(([type, { fields }]) =>
    fc.record({ type: fc.constant(type), ...Object.fromEntries(Object.keys(fields).map(name => [
      name, fc.oneof({ weight: 3, arbitrary: fc.integer({ min: -9, max: 99 }) }, odd),
    ])) }, { requiredKeys: ['type'] }))
  const names = fc.constantFrom(
    'width', 'height', 'scale', 'instructions', 'drawing', 'c', 'quality', 'theme', 'bars', 'dark', 'relay',
  )
  const valid = packed(JSON.stringify(red))

  it.each([
    ['bytes as a body', fc.uint8Array({ maxLength: 40 }).map(bytes => () => post(site, bytes))],
    ['any JSON as a body', fc.dictionary(names, odd).map(body => () => post(site, body))],
    ['queries', fc.array(fc.tuple(
      names, fc.oneof(fc.constantFrom('card', '1', '[]', '[[', '%'), fc.string()),
    )).map(pairs => () => get(`?${new URLSearchParams(pairs)}`))],
    ['damaged URLs', fc.tuple(
      fc.integer({ min: 3, max: valid.length }), fc.nat(3), fc.string({ maxLength: 3 }),
    ).map(([at, cut, text]) => () => get(valid.slice(0, at) + text + valid.slice(at + cut)))],
    ['any JSON in a URL', fc.dictionary(
      fc.constantFrom('width', 'height', 'instructions', 'drawing', 'props'), odd,
    ).map(source => () => get(packed(JSON.stringify(source))))],
    ['lists', fc.array(instruction, { maxLength: 3 }).map(list => () => post(site, list))],
    ['lists that skip what is invalid', fc.array(instruction, {
      maxLength: 25,
      size: 'max',
    }).map(instructions => () => get(packed(JSON.stringify({ ...red, instructions }))))],
  ])('%s', (_, sends) => fc.assert(fc.asyncProperty(sends, async (send) => {
    const response = await send()
    expect([200, 400, 403, 404, 413], await response.text()).toContain(response.status)
  }), { seed: 1220, numRuns: 200 }))
})

it('keeps the secret and the server\'s code from the browser', async () => {
  const { output } = await build('test/fixtures/site')
  const read = (dir, pattern) => readdirSync(join(output, dir), { recursive: true }).filter(file => pattern.test(file))
    .map(file => readFileSync(join(output, dir, file), 'utf8')).join('\n')
  const [, secret] = /"buildSecret":\s*"([\w-]{43})"/.exec(read('server/chunks', /\.mjs$/))
  const sent = read('public', /\.(?:js|json|css)$/) + await (await site.fetch('/shapes')).text()
  expect([
    secret, 'createHmac', '@napi-rs', 'renderToString', '__nuxt_canvas', '__nuxtCanvasPaint',
  ].filter(text => sent.includes(text))).toEqual([])
  expect(read('server/chunks', /\.mjs$/)).not.toContain('__nuxt_canvas')
})
