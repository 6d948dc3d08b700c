import { editSections, readNumber, SECTION, withEntry, writeName, writeNumber } from './binary'

const OP = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, end: 0x0B, br: 0x0C, brIf: 0x0D, brTable: 0x0E, call: 0x10,
  callIndirect: 0x11, localGet: 0x20, globalGet: 0x23, globalSet: 0x24, firstLoad: 0x28, lastStore: 0x3E,
  memorySize: 0x3F, i64Const: 0x42, f32Const: 0x43, f64Const: 0x44, i64Eqz: 0x50, i64Sub: 0x7D, lastPlain: 0xC4,
}
const HAS_NO_RESULT = 0x40
const I64 = 0x7E
const IS_MUTABLE = 1
const IS_A_GLOBAL = 3

const WITH_ONE_NUMBER = [
  [OP.block, OP.if], [OP.br, OP.brIf], [OP.call, OP.call], [OP.localGet, OP.globalSet], [OP.memorySize, OP.i64Const],
] as const

function skipNumbers(code: Uint8Array, start: number, count: number): number {
  let at = start
  for (let skipped = 0; skipped < count; skipped++) [, at] = readNumber(code, at)
  return at
}

/** Where the instruction at `at` ends. Only those of Wasm's first version are known. */
function skipInstruction(code: Uint8Array, at: number): number {
  const op = code[at]!
  const operands = at + 1
  if (op > OP.lastPlain) throw new Error(`[nuxt-canvas] The Wasm instruction ${op} is unknown`)
  if (op === OP.f32Const) return operands + 4
  if (op === OP.f64Const) return operands + 8
  if (op === OP.brTable) {
    const [labels, first] = readNumber(code, operands)
    return skipNumbers(code, first, labels + 1)
  }
  if (op === OP.callIndirect || (op >= OP.firstLoad && op <= OP.lastStore)) return skipNumbers(code, operands, 2)
  return WITH_ONE_NUMBER.some(([first, last]) => op >= first && op <= last) ? skipNumbers(code, operands, 1) : operands
}

/** Takes one from a global, or traps if it is zero. */
function burning(global: number[]): Uint8Array {
  return Uint8Array.from([
    OP.globalGet, ...global, OP.i64Eqz, OP.if, HAS_NO_RESULT, OP.unreachable, OP.end,
    OP.globalGet, ...global, OP.i64Const, 1, OP.i64Sub, OP.globalSet, ...global,
  ])
}

/** Puts `burn` at the start of a function and of each of its loops. */
function meterFunction(body: Uint8Array, burn: Uint8Array): Buffer {
  const [kindsOfLocal, locals] = readNumber(body, 0)
  const cuts = [skipNumbers(body, locals, 2 * kindsOfLocal)]
  for (let at = cuts[0]!; at < body.length;) {
    const isLoop = body[at] === OP.loop
    at = skipInstruction(body, at)
    if (isLoop) cuts.push(at)
  }
  const metered = cuts.flatMap((cut, index) => [burn, body.subarray(cut, cuts[index + 1])])
  return Buffer.concat([body.subarray(0, cuts[0]), ...metered])
}

function meterCode(section: Uint8Array, burn: Uint8Array): Buffer {
  const [, first] = readNumber(section, 0)
  const parts = [section.subarray(0, first)]
  for (let at = first; at < section.length;) {
    const [length, start] = readNumber(section, at)
    at = start + length
    const body = meterFunction(section.subarray(start, at), burn)
    parts.push(Uint8Array.from(writeNumber(body.length)), body)
  }
  return Buffer.concat(parts)
}

/**
 * Makes a Wasm binary stoppable. It exports the global `fuel`, takes one from it for each call and each turn of a loop,
 * and traps when none is left. It must have globals of its own, and import none.
 */
export function burningFuel(binary: Uint8Array): Buffer {
  let fuel: number[] = []
  return editSections(binary, (id, section) => {
    if (id === SECTION.global) {
      fuel = writeNumber(readNumber(section, 0)[0])
      return withEntry(section, [I64, IS_MUTABLE, OP.i64Const, 0, OP.end])
    }
    if (id === SECTION.export) return withEntry(section, [...writeName('fuel'), IS_A_GLOBAL, ...fuel])
    return id === SECTION.code ? meterCode(section, burning(fuel)) : section
  })
}
