import { expect, it } from 'vitest'
import { checkOptions } from '../../src/build/check-options'
import { DEFAULTS } from '../../src/options'
import { isAllowedHost } from '../../src/runtime/core/hosts'

const check = options => checkOptions({ ...DEFAULTS, ...options })

it.each([
  [{ imagesHosts: [] }, 'There is no option canvas.imagesHosts. Did you mean canvas.imageHosts?'],
  [{ limits: { timout: 1 } }, 'Did you mean canvas.limits.timeout?'],
  [{ limits: { maxSide: '9' } }, 'canvas.limits.maxSide must be a finite number'],
  [{ limits: { timeout: Infinity } }, 'canvas.limits.timeout must be a finite number'],
  [{ limits: { timeout: 0 } }, 'canvas.limits.timeout must be a finite number from 1 up'],
  [{ route: 'canvas.png' }, 'canvas.route must be'],
  [{ placeholder: true }, 'canvas.placeholder must be'],
  [{ siteUrl: 'example.com' }, 'canvas.siteUrl must be'],
  [{ ogImage: true }, 'canvas.ogImage must be false, or options such as'],
  [{ ogImage: {} }, 'canvas.ogImage.drawing must be'],
  [{ ogImage: { drawing: 'post', prop: {} } }, 'Did you mean canvas.ogImage.props?'],
  [{ signedOnly: 'yes' }, 'canvas.signedOnly must be'],
  [{ fonts: [{ family: 'A', src: 1 }] }, 'canvas.fonts[0].src must be'],
  [{ fonts: [{ family: 'A', src: 'a.ttf', weight: 'heavy' }] }, 'canvas.fonts[0].weight must be'],
  [{ imageHosts: ['a.example/images'] }, 'canvas.imageHosts[0] must be'],
  [{ imageHosts: ['*'] }, 'canvas.imageHosts[0] must be'],
  [{ themes: { '</script>': {} } }, 'canvas.themes must be'],
  [{ themes: { dark: { ink: 0 } } }, 'canvas.themes.dark.ink must be'],
])('%j fails, naming the option', (options, message) => expect(() => check(options)).toThrow(message))

it('keeps a secret of the wrong type out of its message', () => {
  expect(() => check({ secret: 123_456_789 })).toThrow(/canvas\.secret must be a string, not "number"\.$/)
})

it.each([
  ['https://cdn.example/a.png', true], ['http://CDN.example:8080/', true], ['https://a.b.pics.example/', true],
  ['https://one.example/', true],
  ['https://pics.example/', false], ['https://notpics.example/', false], ['https://cdn.example.other.example/', false],
  ['https://cdn.example@other.example/', false],
  ['https://one.example:8443/', false], ['ftp://cdn.example/', false],
])('imageHosts allows %s: %s', (url, allowed) => {
  expect(isAllowedHost(new URL(url), check({
    imageHosts: ['https://CDN.example/', '*.pics.example', 'one.example:443'],
  }).imageHosts)).toBe(allowed)
})
