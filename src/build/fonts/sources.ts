import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { resolveAlias } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { resolveModulePath } from 'exsolve'
import type { CanvasFont } from '../../options'
import type { FontFile } from './nuxt-fonts'

/** A face as it was declared. `files` are the same face in several formats, the preferred first. */
export interface DeclaredFace extends Omit<CanvasFont, 'src'> {
  files: string[]
}

const DEFAULT_PACKAGE = '@fontsource-variable/inter'
/** What a bare package name stands for. A static font's other weights would multiply the build's size. */
const USUAL_SHEETS = ['index.css', 'wght-italic.css', '700.css']

const findInPackages = (id: string, dirs: string[]): string | undefined =>
  resolveModulePath(id, { from: dirs.map(dir => pathToFileURL(join(dir, '/'))), try: true })

async function readSheet(sheet: string): Promise<DeclaredFace[]> {
  const rules = (await readFile(sheet, 'utf8')).match(/@font-face\s*\{[^}]*\}/g) ?? []
  return rules.map((rule) => {
    const value = (name: string): string | undefined => new RegExp(`${name}:([^;}]+)`).exec(rule)?.[1]!.trim()
    return {
      family: value('font-family')!.replace(/["']/g, '').replace(/ Variable$/, ''),
      weight: value('font-weight'),
      style: value('font-style') as CanvasFont['style'],
      unicodeRange: value('unicode-range'),
      files: [...rule.matchAll(/url\(["']?([^"')]+)/g)].map(([, url]) => resolve(dirname(sheet), url!)),
    }
  })
}

/** `id` is a package, or one of its stylesheets, as in `@fontsource/lora/600-italic`. */
function splitId(id: string): { name: string, sheet: string } {
  const parts = id.split('/')
  const name = parts.splice(0, id.startsWith('@') ? 2 : 1).join('/')
  return { name, sheet: parts.join('/').replace(/\.css$/, '') }
}

function notInstalled(id: string, name: string): Error {
  const likelyPackage = name.startsWith('@') ? name : `@fontsource/${name.toLowerCase().replaceAll(' ', '-')}`
  return new Error(`[nuxt-canvas] The font package "${id}" in canvas.fonts is not installed. `
    + `Run "npm install ${likelyPackage}" and list it by that name, or give a file as { family, src }.`)
}

async function readPackage(id: string, dirs: string[]): Promise<DeclaredFace[]> {
  const { name, sheet } = splitId(id)
  const manifest = findInPackages(`${name}/package.json`, dirs) ?? findInPackages(`${name}/index.css`, dirs)
  if (!manifest) throw notInstalled(id, name)
  const sheets = (sheet ? [`${sheet}.css`] : USUAL_SHEETS).map(file => join(dirname(manifest), file))
  const faces = (await Promise.all(sheets.filter(file => existsSync(file)).map(readSheet))).flat()
  if (!faces.length) throw new Error(`[nuxt-canvas] "${id}" in canvas.fonts has no stylesheet with fonts.`)
  return faces
}

function findFile({ src, ...face }: FontFile, nuxt: Nuxt, dirs: string[]): DeclaredFace {
  const path = resolveAlias(src, nuxt.options.alias)
  const publicDirs = nuxt.options._layers.map(({ cwd, config }) => resolve(cwd, config.dir?.public ?? 'public'))
  const candidates = [
    ...[...dirs, nuxt.options.srcDir].map(dir => resolve(dir, path)),
    ...publicDirs.map(dir => join(dir, path)),
  ]
  const file = candidates.find(candidate => existsSync(candidate)) ?? findInPackages(path, dirs)
  if (!file) throw new Error(`[nuxt-canvas] The font file "${src}" in canvas.fonts does not exist.`)
  return { ...face, files: [file] }
}

/** The faces of the default font, unless the app has an Inter of its own, and of `canvas.fonts`. */
export async function findFaces(
  fonts: (string | FontFile)[],
  nuxt: Nuxt,
  moduleDir: string,
): Promise<DeclaredFace[]> {
  const dirs = nuxt.options._layers.map(layer => layer.cwd)
  const found = fonts.map(async font => typeof font === 'string' ? readPackage(font, dirs) : findFile(font, nuxt, dirs))
  const configured = (await Promise.all(found)).flat()
  const ownInter = configured.filter(face => face.family.toLowerCase() === 'inter')
  const inter = ownInter.length ? ownInter : await readPackage(DEFAULT_PACKAGE, [moduleDir])
  return [...inter, ...configured.filter(face => !ownInter.includes(face))]
}
