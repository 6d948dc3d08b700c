// Vite makes modules, and a sketch's window can run only one plain script.
import { posix } from 'node:path'
import { build } from 'esbuild'
import type { BuildOptions, Plugin } from 'esbuild'
import { SITE } from '../../runtime/server/order/site'
import { SCRIPT } from './compile'
import type { Output } from './compile'

const quote = JSON.stringify

/** Globals are slow to reach in a sketch's window, so the commonest are made local. */
const PROLOGUE = `(async () => {
"use strict";
const { Math, Object, Array, Number, String, JSON, Symbol, isNaN, isFinite } = globalThis;
const scriptsByUrl = new Map();
const require = url => {
  const load = scriptsByUrl.get(new URL(url, "${SITE}").href);
  if (!load) throw new Error("On the server, a sketch cannot import " + url);
  return load();
};
let sketchToReturn;`

const textOf = (file: Output[number]): string => file.type === 'chunk' ? file.code : Buffer.from(file.source).toString()

function inMemory(files: Map<string, string>): Plugin {
  return {
    name: 'nuxt-canvas',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, importer }) => {
        const name = posix.join(posix.dirname(importer), path)
        return files.has(name) ? { path: name, namespace: 'built' } : { external: true }
      })
      bundler.onLoad({ filter: /./, namespace: 'built' }, ({ path }) => ({ contents: files.get(path) }))
    },
  }
}

async function link(output: Output, entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: ['entry.js'],
    bundle: true,
    write: false,
    minifyWhitespace: true,
    logLevel: 'silent',
    tsconfigRaw: {},
    define: { 'import.meta.url': `"${SITE}/"`, 'import.meta': '{}' },
    plugins: [inMemory(new Map([['entry.js', entry], ...output.map(file => [file.fileName, textOf(file)] as const)]))],
    ...options,
  })
  return outputFiles![0]!.text
}

const entryOf = (output: Output): string => quote(output.find(file => file.type === 'chunk' && file.isEntry)!.fileName)

/** An expression whose value is the default export. */
export async function linkOutline(output: Output): Promise<string> {
  const entry = `export { default } from ${entryOf(output)}`
  const code = await link(output, entry, { format: 'iife', globalName: 'outline' })
  return `(() => { ${code}; return outline.default })()`
}

/** A script whose value is a promise of the sketch. */
export function linkSketch(output: Output): Promise<string> {
  const assets = output.filter(({ type }) => type === 'asset')
  const scripts = assets.filter(({ fileName }) => SCRIPT.test(fileName))
    .map(({ fileName }) => `scriptsByUrl.set(${quote(`${SITE}/${fileName}`)}, () => require(${quote(fileName)}))`)
  const styles = assets.filter(({ fileName }) => fileName.endsWith('.css'))
    .map(file => `document.head.appendChild(document.createElement('style')).textContent = ${quote(textOf(file))}`)
  const entry = [`import sketch from ${entryOf(output)}`, ...scripts, ...styles, 'sketchToReturn = sketch'].join(';\n')
  return link(output, entry, {
    format: 'esm',
    supported: { 'dynamic-import': false },
    banner: { js: `${PROLOGUE} await (async () => {` },
    footer: { js: '})(); return sketchToReturn })()' },
  })
}
