// The types that layout passes around.
import type { Pair } from '../../../core/flex/item'
import type { Extent } from '../../../core/flex/widths'
import type { Bounds, Size } from '../../../core/geometry/units'
import type { Meter } from '../../../core/surface/surface'
import type { Font, Fonts } from '../fonts'
import type { Style } from '../style/properties'

/** Left and right, then top and bottom. */
export type Sides<Side = number> = Pair<Pair<Side>>

/** The containing block. Nothing along an axis where that depends on its content. */
export type Room = Pair<number | undefined>

export interface LayoutTools {
  fonts: Fonts
  meter: Meter
  /** How far below a paragraph's top its lines can matter to the picture. */
  depthOfView: number
}

export interface ImageLayer {
  src: string
  blendMode: Style['mix-blend-mode']
}

export interface Replaced {
  layersAt: (size: Size) => ImageLayer[]
  /** An inline SVG has none, and fills its box. */
  natural?: Size
  ratio?: number
}

/** How many more lines may show, and whether any text comes after the box. */
export interface Clamp {
  lines: number
  isFollowed: boolean
}

/** The content box within which a box's children are arranged. */
export interface Frame {
  width: number
  /** Nothing while it is being measured. */
  height?: number
  /** Whether percentages may refer to that height. */
  isDefinite: boolean
  leastHeight: number
  mostHeight: number
  /** Whether children's margins pass through the top, and through the bottom. */
  isOpen: Pair<boolean>
  clamp?: Clamp
}

/** Margins that collapse into one: the largest, and the most negative. */
export type Strut = Pair<number>

export interface Arrangement {
  /** That the content asks for. */
  height: number
  parts: Part[]
  /** The first and the last, from the top of the content. */
  baselineOf?: (which: 'first' | 'last') => number | undefined
  /** The margins that pass through the top and the bottom. */
  struts?: Pair<Strut>
  /** Whether it has nothing that keeps the two apart. */
  isEmpty?: boolean
  lineCount?: number
  /** Of a grid: the area that an absolute box names. Nothing on a side where that is the grid's own edge. */
  areaOf?: (style: Style) => Sides<number | undefined>
}

/** One way to lay out what is within a box. */
export interface Format {
  /** Whether the outcome depends on a height that percentages cannot refer to. */
  fillsHeight: boolean
  widthOf: (extent: Extent, frame: Pick<Frame, 'height' | 'mostHeight'>) => number
  arrange: (frame: Frame) => Arrangement
}

export interface Box {
  style: Style
  format: Format
  /** Whether its children's margins stay within it. */
  isContext: boolean
  replaced?: Replaced
  /** Hears how many lines it has in the end. */
  onLines?: (count: number) => void
  tools: LayoutTools
  /** The measures that have been taken, which keep the time linear in the depth. */
  widths: Map<string, number>
  arrangements: Map<string, Arrangement>
}

/** A box with its lengths resolved for one containing block. Sizes are of the border box. */
export interface Sized {
  box: Box
  room: Room
  margin: Sides<number | 'auto'>
  border: Sides
  /** Border and padding together. */
  edges: Sides
  size: Pair<number | undefined>
  min: Pair<number | undefined>
  max: Pair<number | undefined>
}

/** A box in its place. Like all parts, it is measured from the corner of its parent's content. */
export interface Placed extends Bounds {
  kind: 'box'
  sized: Sized
  isDefinite: boolean
  /** Whether it is painted all at once, as a flex item or an inline block is. */
  isWhole: boolean
  clamp?: Clamp
}

/** Where a box that is positioned absolutely would have been: so far across and down an area. */
export interface Anchor {
  kind: 'anchor'
  box: Box
  area: Bounds
  share: Pair<number>
  /** Its parent, if a grid. Where that is its containing block too, it is aligned in the area that it names. */
  grid?: Style
}

/** What an inline element has on one line. */
export interface SpanPart extends Bounds, Pick<Sized, 'border' | 'edges'> {
  kind: 'span'
  style: Style
  /** Whether it has its left end, and its right one. */
  ends: Pair<boolean>
  parts: Part[]
}

export interface TextPart {
  kind: 'text'
  text: string
  style: Style
  font: Font
  x: number
  baseline: number
  width: number
  isRtl: boolean
  /** Added to each space, under `text-align: justify`. */
  stretch: number
  /** The styles whose `text-decoration` reaches it. */
  decorations: Style[]
}

export type Part = Placed | Anchor | SpanPart | TextPart
