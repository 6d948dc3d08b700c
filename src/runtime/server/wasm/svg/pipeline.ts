import type { Image } from 'canvaskit-wasm'
import { invert } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { COST } from '../budget'
import { projectRect, union } from '../context/geometry'
import type { Rect } from '../context/geometry'
import type { Keep } from '../engine'
import { drawPrimitive } from './primitives'
import { numberOf } from './tree'
import type { SvgNode } from './tree'
import { offscreen } from './view'
import type { Draw, View } from './view'

/** The pixels on which a filter works. They are never turned or mirrored against the element. */
export interface Grid {
  size: Size
  /** From the element's units, and from those of the primitives. */
  matrix: Matrix
  units: Matrix
  /** The filter's region, which may reach beyond the pixels. */
  region: Rect
}

interface Result {
  image: Image
  area: Rect
  /** Unset where it is all black, and so the same in either space. */
  isLinear?: boolean
  free: () => void
}

interface Stage {
  primitive: SvgNode
  inputs: Stage[]
  /** By the stages that have yet to run. */
  uses: number
  result?: Result
}

const MOVES_PIXELS = new Set(['feOffset', 'feTile', 'feMorphology'])
const BRINGS_SRGB = new Set(['SourceGraphic', 'feFlood', 'feImage'])

function stagesOf(filter: SvgNode): Stage[] {
  const builtIn = (name: string, attributes = {}): SvgNode =>
    ({ name, attributes: { ...attributes, result: name }, children: [] })
  const named = new Map<string | undefined, Stage>()
  const primitives = [builtIn('SourceGraphic'), builtIn('SourceAlpha', { in: 'SourceGraphic' }), ...filter.children]
  return primitives.map((primitive, index) => {
    const { name, attributes, children } = primitive
    const first = name.endsWith('Lighting') ? primitives[index - 1]!.attributes.result : attributes.in
    const names = [first, attributes.in2, ...children.map(child => child.attributes.in)]
    const inputs = names.flatMap(name => name ? named.get(name) ?? named.get('SourceGraphic')! : [])
    for (const input of inputs) input.uses++
    const stage = { primitive, inputs, uses: 0 }
    named.set(attributes.result, stage)
    return stage
  })
}

/** Where a primitive paints: as it says, and otherwise where its inputs do. */
function areaFor(primitive: SvgNode, { units, region }: Grid, inputs: Result[]): Rect {
  const inherited = inputs.length && primitive.name !== 'feTile' ? inputs.map(({ area }) => area).reduce(union) : region
  const [left, top, right, bottom] = projectRect(invert(units), inherited)
  const [x, y] = [numberOf(primitive, 'x', left), numberOf(primitive, 'y', top)]
  const [width, height] = [numberOf(primitive, 'width', right - left), numberOf(primitive, 'height', bottom - top)]
  return projectRect(units, [x, y, x + width, y + height])
}

/** Whether a primitive works in linear light. */
function spaceOf({ name, attributes }: SvgNode, [input]: Result[]): boolean | undefined {
  if (name === 'SourceAlpha') return undefined
  if (MOVES_PIXELS.has(name)) return input?.isLinear
  return !BRINGS_SRGB.has(name) && attributes['color-interpolation-filters'] === 'linearRGB'
}

/** Runs a filter's primitives in turn, and frees each result after its last use. */
export class Pipeline {
  readonly #view: View
  readonly #grid: Grid
  readonly #keep: Keep

  constructor(view: View, grid: Grid, keep: Keep) {
    this.#view = view
    this.#grid = grid
    this.#keep = keep
  }

  /** In sRGB. It lasts as long as the pipeline's `keep` does. */
  run(filter: SvgNode, drawSource: Draw): Image {
    const stages = stagesOf(filter)
    stages.at(-1)!.uses++
    for (const stage of stages) {
      if (stage.uses) stage.result = this.#runStage(stage, drawSource)
      for (const input of stage.inputs) {
        input.uses--
        if (!input.uses) input.result!.free()
      }
    }
    return this.#inSpace(stages.at(-1)!.result!, false).image
  }

  #runStage({ primitive, inputs: stages }: Stage, drawSource: Draw): Result {
    const given = stages.map(stage => stage.result!)
    const isLinear = spaceOf(primitive, given)
    const inputs = given.map(result => this.#inSpace(result, isLinear))
    const area = areaFor(primitive, this.#grid, inputs)
    const { units } = this.#grid
    const draw: Draw = view => drawPrimitive({ view, primitive, inputs, area, units })
    const result = this.#make(area, isLinear, primitive.name === 'SourceGraphic' ? drawSource : draw)
    for (const input of inputs.filter(input => !given.includes(input))) input.free()
    return result
  }

  #inSpace(result: Result, isLinear?: boolean): Result {
    if (isLinear === undefined || (result.isLinear ?? isLinear) === isLinear) return result
    return this.#make(result.area, isLinear, ({ target: { canvas, engine, budget, width, height } }) => {
      const { ColorFilter, Paint } = engine.kit
      budget.spend(width * height * COST.gamma)
      engine.scoped((keep) => {
        const paint = keep(new Paint())
        paint.setColorFilter(keep(isLinear ? ColorFilter.MakeSRGBToLinearGamma() : ColorFilter.MakeLinearToSRGBGamma()))
        canvas.drawImage(result.image, 0, 0, paint)
      })
    })
  }

  #make(area: Rect, isLinear: boolean | undefined, draw: Draw): Result {
    const kept: Parameters<Keep>[0][] = []
    const free = (): void => kept.splice(0).forEach(made => made?.delete())
    this.#keep({ delete: free })
    const keep: Keep = (made) => {
      kept.push(made)
      return made
    }
    return { image: offscreen(this.#view, keep, this.#grid.size, this.#grid.matrix, draw), area, isLinear, free }
  }
}
