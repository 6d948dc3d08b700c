import type { Drawing } from 'nuxt-canvas'

export type ThemedDrawing = Drawing & { theme: string }

const shellQuote = (text: string) => `'${text.replaceAll('\'', '\'\\\'\'')}'`

export const asUrl = (route: string, { width, height, theme, instructions }: ThemedDrawing) =>
  `${route}?${new URLSearchParams({
    width: `${width}`,
    height: `${height}`,
    theme,
    instructions: JSON.stringify(instructions),
  })}`

// The list goes to standard input, since an argument holds only 128 KB. With --fail, an error is not saved.
export const asCurl = (route: string, drawing: ThemedDrawing) => [
  `curl --fail ${shellQuote(route)} -o canvas.png -H 'content-type: application/json' --data-binary @- <<'JSON'`,
  JSON.stringify(drawing),
  'JSON',
  '',
].join('\n')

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
