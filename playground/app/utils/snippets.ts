import type { Drawing } from 'nuxt-canvas'

const shellQuote = (text: string) => `'${text.replaceAll('\'', '\'\\\'\'')}'`

export const asUrl = (route: string, { width, height, instructions }: Drawing) =>
  `${route}?${new URLSearchParams({
    width: `${width}`,
    height: `${height}`,
    instructions: JSON.stringify(instructions),
  })}`

export const asCurl = (route: string, drawing: Drawing) =>
  `curl ${shellQuote(route)} -o canvas.png -H 'content-type: application/json' `
  + `--data-binary ${shellQuote(JSON.stringify(drawing))}`

export const asComponent = (_route: string, { width, height, instructions }: Drawing) => [
  '<script setup>',
  'const instructions = [',
  // "<" is escaped so that a text in the list cannot close the script.
  ...instructions.map(instruction => `  ${JSON.stringify(instruction).replaceAll('<', '\\u003c')},`),
  ']',
  '</script>',
  '',
  '<template>',
  `  <CanvasRenderer :width="${width}" :height="${height}" :draw-instructions="instructions" />`,
  '</template>',
  '',
].join('\n')
