/** Hears of what a text asks for and no font has. */
export interface Gaps {
  family: (name: string) => void
  character: (character: string) => void
}

export type Warn = (message: string) => void

/** Apart from the choosing of fonts, so that these words stay out of a page's script. */
export const gapsTo = (warn: Warn): Gaps => ({
  family(name) {
    warn(`The font family "${name}" is unknown, so the next one in the list or Inter is used. `
      + 'To use another font, add its file or its Fontsource package to canvas.fonts.')
  },
  character(character) {
    const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
    warn(`No font has "${character}" (U+${code}). `
      + 'Add one that does to canvas.fonts, such as a Noto package from Fontsource.')
  },
})
