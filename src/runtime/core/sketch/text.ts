import type { Context } from '../surface/surface'

export const TEXT_METHODS = ['fillText', 'strokeText', 'measureText'] as const

/** Splits a font as a context gives it back, which always has its size in px. */
export function splitFont(font: string): { start: string, names: string[] } {
  const [, start = '', list = ''] = /^(.*?\dpx )(.*)/.exec(font) ?? []
  return { start, names: list.split(',').map(name => name.trim().replace(/^["']|["']$/g, '').toLowerCase()) }
}

/** Draws or measures with one of our fonts in place of the context's own, which the code goes on seeing. */
export function withFont<Result>(ctx: Context, font: string, use: () => Result): Result {
  const own = ctx.font
  ctx.font = font
  // Without it, hinting would make the two sides differ.
  ctx.textRendering = 'geometricPrecision'
  try {
    return use()
  }
  finally {
    ctx.font = own
  }
}

const IDEOGRAPH = /[\u3040-\u9FFF\uAC00-\uD7AF]/g
const EM_SPACE = '\u2003'

/**
 * Libraries measure an ideograph to learn a line's height. If no font of ours has it, each host would answer its own.
 */
export function toMeasurable(text: string, isCovered: (codePoint: number) => boolean): string {
  return text.replace(IDEOGRAPH, character => isCovered(character.charCodeAt(0)) ? character : EM_SPACE)
}
