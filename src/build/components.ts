import { addComponent } from '@nuxt/kit'
import type { ShapeName } from '../runtime/core/shapes/names'
import type { BuildContext } from './context'
import { compileShapesToElements } from './host-elements'

/** What an editor shows over a component's tag. Nuxt does not take that from the component's own file. */
interface Help {
  summary: string
  example: string
  /** Of a shape whose code only the pages that use it load. */
  file?: string
}

const COMPONENTS: Record<string, Help> = {
  CanvasRenderer: {
    summary: 'A canvas that draws an instruction list, or the shapes in its slot. '
      + 'Until the page hydrates, a placeholder image in the HTML shows the same drawing.',
    example: '<CanvasRenderer :width="600" :height="315" :draw-instructions="list" alt="Sales by day" og-image />',
  },
  CanvasSketch: {
    summary: 'Shows a sketch: a file in `app/canvas/` that runs a canvas library such as Chart.js. '
      + 'A placeholder image from the server is shown until the library has drawn.',
    example: '<CanvasSketch drawing="sales" :props="{ values }" alt="Sales by day" og-image />',
  },
  CanvasViewport: {
    summary: 'A group of shapes that the user can pan and zoom. Put it inside a `<CanvasRenderer>`.',
    example: '<CanvasViewport v-model:x="x" v-model:y="y" v-model:zoom="zoom"><Board /></CanvasViewport>',
  },
  CanvasHandles: {
    summary: 'Handles that let the user move, resize and rotate a rectangle. '
      + 'Put them in the same group as the shape that they edit.',
    example: '<CanvasRect v-bind="frame" /><CanvasHandles v-model="frame" />',
  },
  CanvasElement: {
    summary: 'Shows a canvas element that other code created. It keeps its pixels and its context.',
    example: '<CanvasElement :el="chart.canvas" />',
  },
}

const SHAPES: Record<ShapeName, Help> = {
  CanvasGroup: {
    summary: 'Moves, rotates, scales, fades and clips the shapes inside it.',
    example: '<CanvasGroup :x="20" :y="20" :opacity="0.5"><CanvasCircle :radius="16" /></CanvasGroup>',
  },
  CanvasRect: {
    summary: 'A rectangle with its top left corner at `x, y`.',
    example: '<CanvasRect :x="10" :y="10" :width="90" :height="36" :radius="8" fill="teal" />',
  },
  CanvasCircle: {
    summary: 'A circle with its centre at `x, y`.',
    example: '<CanvasCircle :x="50" :y="50" :radius="16" fill="tomato" @click="select" />',
  },
  CanvasEllipse: {
    summary: 'An ellipse with its centre at `x, y`.',
    example: '<CanvasEllipse :x="50" :y="50" :radius-x="40" :radius-y="20" stroke="navy" />',
  },
  CanvasLine: {
    summary: 'A line through `points`, which are relative to `x, y`.',
    example: '<CanvasLine :points="[0, 0, 30, 40, 60, 0]" stroke="navy" :line-width="2" />',
  },
  CanvasPath: {
    summary: 'A shape from SVG path data, whose coordinates are relative to `x, y`.',
    example: '<CanvasPath path="M0 0h40l-20 40z" fill="purple" />',
  },
  CanvasText: {
    summary: 'Text from the `text` prop or the slot. It wraps if it has a `width`.',
    example: '<CanvasText :text="title" font="700 32px Inter" :width="400" :max-lines="2" />',
  },
  CanvasSpan: {
    summary: 'A part of a `<CanvasText>` with its own font, colour, letter spacing or decoration.',
    example: '<CanvasText>New: <CanvasSpan fill="tomato">{{ title }}</CanvasSpan></CanvasText>',
  },
  CanvasBox: {
    summary: 'Lays out shapes as CSS flexbox does. With `fill` or `stroke`, it is also drawn as a rectangle.',
    example: '<CanvasBox :padding="[8, 20]" :radius="24" fill="gold"><CanvasText :text="tag" /></CanvasBox>',
    file: 'app/components/CanvasBox',
  },
  CanvasArc: {
    summary: 'An arc with its centre at `x, y`. With a `fill` it is a pie slice, and with `innerRadius` a ring.',
    example: '<CanvasArc :x="50" :y="50" :radius="40" :inner-radius="30" :end-angle="4" fill="teal" />',
  },
  CanvasPolygon: {
    summary: 'A regular polygon or a star with its centre at `x, y`.',
    example: '<CanvasPolygon :x="50" :y="50" :sides="5" :radius="40" :inner-radius="16" fill="gold" />',
  },
  CanvasShape: {
    summary: 'A shape from your own Canvas 2D code or instruction list. It receives events wherever it draws.',
    example: '<CanvasShape :x="50" :y="50" :draw="ctx => ctx.fillRect(-10, -10, 20, 20)" draggable />',
    file: 'app/components/CanvasShape',
  },
  CanvasImage: {
    summary: 'An image with its top left corner at `x, y`.',
    example: '<CanvasImage src="/photo.jpg" :width="120" :height="120" fit="cover" />',
  },
}

export const SHAPE_NAMES = Object.keys(SHAPES)

const metaOf = ({ summary, example }: Help): { description: string } =>
  ({ description: `${summary}\n\n@example\n${example}` })

export function addComponents({ nuxt, runtime }: BuildContext): void {
  compileShapesToElements(nuxt, SHAPE_NAMES)
  for (const [name, help] of Object.entries(COMPONENTS)) {
    addComponent({ name, filePath: runtime(`app/components/${name}.vue`), meta: metaOf(help) })
  }
  for (const [name, help] of Object.entries(SHAPES)) {
    addComponent({ name, export: name, filePath: runtime(help.file ?? 'app/scene/components'), meta: metaOf(help) })
  }
}
