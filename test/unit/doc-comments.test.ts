// Asks the type checker what an editor would show, starting from the declarations that Nuxt generates for an app.
import { rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { buildNuxt, loadNuxt, writeTypes } from '@nuxt/kit'
import { proxyCreateProgram } from '@volar/typescript'
import { createParsedCommandLine, createVueLanguagePlugin } from '@vue/language-core'
import ts from 'typescript'
import { afterAll, beforeAll, expect, it } from 'vitest'

const root = resolve(import.meta.dirname, '../..')
const src = join(root, 'src')
const buildDir = join(root, 'node_modules/.cache', `doc-comments-${process.pid}`)
const generated = (name: string): string => join(buildDir, 'types', `${name}.d.ts`)
const DECLARATIONS = ['components', 'imports', 'nitro-imports', 'canvas-rules', 'canvas-hooks']

/** Fields of instructions that mean what they mean in the Canvas standard. */
const STANDARD_FIELD = /^(?:value|[a-f]|[xyr][0-2]|cp[12]?[xy]|radius[XY]?|rotation|(?:start|end)Angle|anticlockwise)$/

let program: ts.Program
let checker: ts.TypeChecker

beforeAll(async () => {
  // Without `typesDir`, Nuxt would overwrite the repository's own tsconfig files in .nuxt.
  const nuxt = await loadNuxt({ cwd: root, overrides: { buildDir, typesDir: buildDir, _prepare: true } })
  await buildNuxt(nuxt)
  await writeTypes(nuxt)
  await nuxt.close()

  const { options, vueOptions } = createParsedCommandLine(ts, ts.sys, join(buildDir, 'tsconfig.json'))
  expect(options.strict, 'the generated tsconfig.json was read').toBe(true)
  const createProgram = proxyCreateProgram(ts, ts.createProgram, () =>
    [createVueLanguagePlugin<string>(ts, options, vueOptions, id => id)])
  const files = [...DECLARATIONS, 'canvas-drawings', 'canvas-server-props'].map(generated)
  const settings = { ...options, types: [], allowNonTsExtensions: true }
  const host = ts.createCompilerHost(settings, true)
  program = createProgram({ rootNames: [...files, join(src, 'module.ts')], options: settings, host })
  checker = program.getTypeChecker()
})

afterAll(() => rmSync(buildDir, { recursive: true, force: true }))

const filesOf = (symbol: ts.Symbol): string[] => symbol.declarations?.map(node => node.getSourceFile().fileName) ?? []
const isOurs = (symbol: ts.Symbol): boolean => filesOf(symbol).some(file => file.startsWith(src))
const typeOf = (symbol: ts.Symbol): ts.Type => checker.getNonNullableType(checker.getTypeOfSymbol(symbol))
const hasComment = (of: ts.Symbol | ts.Signature): boolean => of.getDocumentationComment(checker).length > 0

const isStandardField = (symbol: ts.Symbol): boolean =>
  STANDARD_FIELD.test(symbol.name) && filesOf(symbol).some(file => file.includes('/core/table/'))

/** Collects the names of what was looked at, and of what has no comment. */
class Survey {
  readonly found: string[] = []
  readonly lacking = new Set<string>()
  readonly #seen = new Set<ts.Type>()

  note(name: string, isDocumented: boolean): void {
    this.found.push(name)
    if (!isDocumented) this.lacking.add(name)
  }

  /** Everything of the module's that a value of this type leads to: members, items, arguments and results. */
  visit(type: ts.Type, path: string): void {
    if (this.#seen.has(type)) return
    this.#seen.add(type)
    if (type.isUnion()) return type.types.forEach(part => this.visit(part, path))
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return
    const { symbol } = type
    const isForeign = symbol && symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class) && !isOurs(symbol)
    if (isForeign || checker.isTupleType(type)) {
      // Such as an array, a promise or a ref.
      return (type as ts.TypeReference).typeArguments?.forEach(item => this.visit(item, path))
    }
    for (const member of type.getProperties()) this.member(member, `${path}.${member.name}`)
    for (const signature of type.getCallSignatures()) {
      for (const parameter of signature.parameters) this.visit(typeOf(parameter), `${path}(${parameter.name})`)
      this.visit(signature.getReturnType(), `${path}()`)
    }
  }

  member(symbol: ts.Symbol, path: string): void {
    // A member with no declaration came out of a mapped type that dropped its comment.
    if (filesOf(symbol).length && !isOurs(symbol)) return
    const type = typeOf(symbol)
    if (type.flags & ts.TypeFlags.Never || isStandardField(symbol)) return
    this.note(path, hasComment(symbol))
    this.visit(type, path)
  }
}

function declarationsIn<Node extends ts.Node>(file: string, test: (node: ts.Node) => node is Node): Node[] {
  const found: Node[] = []
  const visit = (node: ts.Node): void => void (test(node) ? found.push(node) : ts.forEachChild(node, visit))
  visit(program.getSourceFile(generated(file))!)
  return found
}

const pointsIntoSrc = (node: ts.Node): boolean => /^typeof import\(["'][./]+\/src\//.test(node.getText())

/** The types that hold a component's props and listeners, its slots, and the members of its template ref. */
function partsOf(component: ts.Type): Record<string, ts.Type | undefined> {
  const memberOf = (type: ts.Type | undefined, name: string): ts.Type | undefined => {
    const symbol = type?.getProperty(name)
    return symbol && typeOf(symbol)
  }
  const instance = component.getConstructSignatures()[0]?.getReturnType()
  if (instance) return { props: memberOf(instance, '$props'), slots: memberOf(instance, '$slots'), ref: instance }
  // A functional component, or a generic one, which has a third parameter.
  const [props, context, expose] = component.getCallSignatures()[0]!.parameters.map(typeOf)
  const exposed = expose?.getCallSignatures()[0]?.parameters[0]
  return { props, slots: memberOf(context, 'slots'), ref: exposed && typeOf(exposed) }
}

it('documents every component, with its props, events, slots and template ref', () => {
  const survey = new Survey()
  for (const node of declarationsIn('components', ts.isPropertySignature)) {
    if (!node.type || !pointsIntoSrc(node.type)) continue
    const symbol = checker.getSymbolAtLocation(node.name)!
    const tag = `<${symbol.name}>`
    survey.note(tag, hasComment(symbol))
    survey.note(`${tag} @example`, symbol.getJsDocTags(checker).some(({ name }) => name === 'example'))
    const { props, slots, ref } = partsOf(typeOf(symbol))
    const isProp = ({ name }: ts.Symbol): boolean => !!props?.getProperty(name)
    for (const prop of props?.getProperties() ?? []) survey.member(prop, `${tag} props.${prop.name}`)
    for (const slot of slots?.getProperties() ?? []) survey.member(slot, `${tag} slots.${slot.name}`)
    for (const member of ref?.getProperties() ?? []) {
      if (!member.name.startsWith('$') && !isProp(member)) survey.member(member, `${tag} ref.${member.name}`)
    }
  }
  expect([...survey.lacking]).toEqual([])
  expect(survey.found).toEqual(expect.arrayContaining([
    '<CanvasRect> props.fill', '<CanvasRect> props.onClick', '<CanvasRenderer> props.sizing',
    '<CanvasRenderer> slots.overlay', '<CanvasRenderer> ref.toBlob', '<CanvasSketch> ref.exposed',
  ]))
})

it.each([
  ['imports', 'useCanvasPicture().url'],
  ['nitro-imports', 'renderCanvas(options).quality'],
])('documents every auto-import in %s.d.ts, with its options and results', (file, sample) => {
  const survey = new Survey()
  for (const node of declarationsIn(file, ts.isVariableDeclaration)) {
    if (!node.type || !pointsIntoSrc(node.type)) continue
    const name = node.name.getText()
    const type = checker.getTypeAtLocation(node.name)
    // Nuxt's declaration has no comment. Over a call, an editor shows that of the function's signature.
    const { qualifier } = node.type as ts.ImportTypeNode
    const [signature] = type.getCallSignatures()
    const documented = signature ?? checker.getSymbolAtLocation(qualifier!)!
    survey.note(name, hasComment(documented))
    survey.note(`${name} @example`, documented.getJsDocTags().some(tag => tag.name === 'example'))
    survey.visit(type, name)
  }
  expect([...survey.lacking]).toEqual([])
  expect(survey.found).toContain(sample)
})

it('documents every directive where a template finds it', () => {
  const survey = new Survey()
  for (const node of declarationsIn('imports', ts.isPropertySignature)) {
    if (node.type && pointsIntoSrc(node.type)) {
      survey.note(node.name.getText(), hasComment(checker.getSymbolAtLocation(node.name)!))
    }
  }
  expect([...survey.lacking]).toEqual([])
  expect(survey.found).toContain('vDraw')
})

it('documents the route rule and the Nitro hook', () => {
  const survey = new Survey()
  for (const file of ['canvas-rules', 'canvas-hooks']) {
    for (const node of declarationsIn(file, ts.isPropertySignature)) {
      const symbol = checker.getSymbolAtLocation(node.name)!
      survey.note(symbol.name, hasComment(symbol))
      survey.visit(typeOf(symbol), symbol.name)
    }
  }
  expect([...survey.lacking]).toEqual([])
  expect(survey.found).toEqual(expect.arrayContaining(['canvasOgImage.drawing', 'canvas:render(report).cache']))
})

it('documents every exported type, and so every option and limit', () => {
  const survey = new Survey()
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(src, 'module.ts'))!)!
  for (const exported of checker.getExportsOfModule(module).filter(({ name }) => name !== 'default')) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
    survey.note(exported.name, hasComment(symbol))
    survey.visit(checker.getDeclaredTypeOfSymbol(symbol), exported.name)
  }
  expect([...survey.lacking]).toEqual([])
  expect(survey.found).toEqual(expect.arrayContaining(['ModuleOptions.route', 'ModuleOptions.limits.maxSide']))
})
