import type { Component } from 'vue'

const components = import.meta.glob<Component>('../examples/*.vue', { import: 'default' })
const sources = import.meta.glob<string>('../examples/*.vue', { query: '?raw', import: 'default', eager: true })

const parts = import.meta.glob<string>(['../canvas/*.ts', '../charts/*.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** An example, followed by the sketch or the chart that it draws. */
function withParts(source: string): string {
  const sketch = /<CanvasSketch\b[^>]*?\sdrawing="([^"]+)"/.exec(source)?.[1]
  const file = sketch ? `canvas/${sketch}` : /from '~\/(charts\/\w+)'/.exec(source)?.[1]
  return file ? `${source}\n// ${file}.ts\n${parts[`../${file}.ts`]}` : source
}

export const examples = [
  ['badge', 'Profile badge', 'A photo, a name, and a status line that wraps.'],
  ['bars', 'Bars with a tooltip', 'A plain list whose instructions have ids.'],
  ['shapes', 'Shapes and events', 'Drag the dot and press the swatches, or use Tab, Enter and the arrows.'],
  ['animation', 'Animation', 'A tick each frame, only while it is on screen.'],
  ['themes', 'Themes', 'The placeholder arrives in your theme.'],
  ['scripts', 'Every script', 'Japanese and Arabic from Fontsource packages, and the built-in emoji.'],
  ['map', 'A d3-geo map', 'Code that was written for a context, recorded as a list.'],
  ['area', 'A d3-shape area chart', 'With a gradient and measured text.'],
  ['chartjs', 'Chart.js', 'A sketch: drawn on the server, with its tooltips and legend alive here.'],
  ['doodle', 'Rough.js', 'A sketch whose chance is the same on both sides.'],
  ['logo', 'A logo', 'Transforms, round caps and a clip.'],
  ['basic', 'The first drawing', 'Two squares and a line.'],
  ['circle', 'A list that changes', 'Replace the list, and the canvas follows.'],
  ['directive', 'Your own canvas', 'v-draw and useCanvas() draw in the browser alone.'],
  ['element', 'A canvas from elsewhere', 'CanvasElement mounts one that was made in the browser.'],
].map(([name, title, summary]) => ({
  name: name!,
  title: title!,
  summary: summary!,
  component: defineAsyncComponent(components[`../examples/${name}.vue`]!),
  isBrowserOnly: name === 'directive' || name === 'element',
  source: withParts(sources[`../examples/${name}.vue`]!),
}))

export type Example = typeof examples[number]

export function useExample(): Example {
  const { name } = useRoute().params
  const example = examples.find(example => example.name === name)
  if (!example) throw createError({ statusCode: 404, message: 'There is no such example' })
  useHead({ title: example.title })
  return example
}
