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
    summary: 'A canvas that draws a list or shapes. The server\'s HTML shows the same drawing until scripts have run.',
    example: '<CanvasRenderer :width="600" :height="315" :draw-instructions="list" alt="Sales by day" og-image />',
  },
  CanvasSketch: {
    summary: 'Shows a sketch from `canvas/`: a library\'s own canvas, with the server\'s picture until it has loaded.',
    example: '<CanvasSketch drawing="sales" :props="{ values }" alt="Sales by day" og-image />',
  },
  CanvasViewport: {
    summary: 'A group of shapes that people pan and zoom.',
    example: '<CanvasViewport v-model:x="x" v-model:y="y" v-model:zoom="zoom"><Board /></CanvasViewport>',
  },
  CanvasHandles: {
    summary: 'Handles that move, resize and turn a `{ x, y, width, height, rotation }`.',
    example: '<CanvasRect v-bind="frame" /><CanvasHandles v-model="frame" />',
  },
  CanvasElement: {
    summary: 'Puts a canvas that something else made into the template, with its pixels and its context.',
    example: '<CanvasElement :el="chart.canvas" />',
  },
}

const SHAPES: Record<ShapeName, Help> = {
  CanvasGroup: {
    summary: 'Moves, turns, scales, fades and clips the shapes within it.',
    example: '<CanvasGroup :x="20" :y="20" :opacity="0.5"><CanvasCircle :radius="16" /></CanvasGroup>',
  },
  CanvasRect: {
    summary: 'A rectangle with its top left corner at `x, y`.',
    example: '<CanvasRect :x="10" :y="10" :width="90" :height="36" :radius="8" fill="teal" />',
  },
  CanvasCircle: {
    summary: 'A circle about `x, y`.',
    example: '<CanvasCircle :x="50" :y="50" :radius="16" fill="tomato" @click="select" />',
  },
  CanvasEllipse: {
    summary: 'An ellipse about `x, y`.',
    example: '<CanvasEllipse :x="50" :y="50" :radius-x="40" :radius-y="20" stroke="navy" />',
  },
  CanvasLine: {
    summary: 'A line through `points`, which are relative to `x, y`.',
    example: '<CanvasLine :points="[0, 0, 30, 40, 60, 0]" stroke="navy" :line-width="2" />',
  },
  CanvasPath: {
    summary: 'SVG path data, relative to `x, y`.',
    example: '<CanvasPath path="M0 0h40l-20 40z" fill="purple" />',
  },
  CanvasText: {
    summary: 'Text, which wraps when it is given a width.',
    example: '<CanvasText :text="title" font="700 32px Inter" :width="400" :max-lines="2" />',
  },
  CanvasSpan: {
    summary: 'A part of a `<CanvasText>` with a font, a colour or a decoration of its own.',
    example: '<CanvasText>New: <CanvasSpan fill="tomato">{{ title }}</CanvasSpan></CanvasText>',
  },
  CanvasBox: {
    summary: 'Lays its children out as CSS flexbox does, and may paint as a rectangle.',
    example: '<CanvasBox :padding="[8, 20]" :radius="24" fill="gold"><CanvasText :text="tag" /></CanvasBox>',
    file: 'app/components/CanvasBox',
  },
  CanvasArc: {
    summary: 'An arc, a wedge or a ring about `x, y`.',
    example: '<CanvasArc :x="50" :y="50" :radius="40" :inner-radius="30" :end-angle="4" fill="teal" />',
  },
  CanvasPolygon: {
    summary: 'A regular polygon or a star about `x, y`.',
    example: '<CanvasPolygon :x="50" :y="50" :sides="5" :radius="40" :inner-radius="16" fill="gold" />',
  },
  CanvasShape: {
    summary: 'A shape that is drawn by hand, or from a list. It is hit where it paints.',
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
