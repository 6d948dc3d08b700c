import { addTypeTemplate } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { describeCard } from './cards'
import type { Found } from './scan'

const APP_FILE = 'types/canvas-drawings.d.ts'
const SERVER_FILE = 'types/canvas-server-props.d.ts'
export const TYPE_FILES = [APP_FILE, SERVER_FILE]

const defaultExportOf = ({ file }: Found): string =>
  `typeof import(${JSON.stringify(file.replace(/\.[jt]s$/, ''))})['default']`

function typeOfSample(sample: unknown): string {
  if (sample === null) return 'unknown'
  if (Array.isArray(sample)) return `readonly ${sample.length ? typeof sample[0] : 'unknown'}[]`
  return sample instanceof Date ? 'Date' : typeof sample
}

/** A card needs the app's auto-imports, which the server's types lack. So its props are spelled out. */
async function serverPropsOf(found: Found, nuxt: Nuxt): Promise<string> {
  if (found.kind !== 'card') return `${defaultExportOf(found)}['props']`
  // The build says what is wrong with a card that cannot be read.
  const kinds = await describeCard(found, nuxt).then(card => card.kinds, () => undefined)
  if (!kinds) return 'Record<string, unknown>'
  const members = Object.entries({ locale: '', ...kinds })
    .map(([name, sample]) => `${JSON.stringify(name)}: ${typeOfSample(sample)}`)
  return `{ ${members.join(', ')} }`
}

async function declare(name: string, found: Found[], typeOf: (one: Found) => unknown): Promise<string> {
  const members = await Promise.all(found.map(async one => `    ${JSON.stringify(one.name)}: ${await typeOf(one)}\n`))
  return `declare global {\n  interface ${name} {\n${members.join('')}  }\n}\nexport {}\n`
}

/** Tells the type checker the names of the drawings, and their props. */
export function addDrawingTypes(nuxt: Nuxt, findAll: () => Promise<Found[]>): void {
  addTypeTemplate({
    filename: APP_FILE,
    getContents: async () => declare('NuxtCanvasDrawings', await findAll(), defaultExportOf),
  })
  addTypeTemplate({
    filename: SERVER_FILE,
    getContents: async () => declare('NuxtCanvasServerProps', await findAll(), one => serverPropsOf(one, nuxt)),
  }, { nuxt: true, nitro: true })
}
