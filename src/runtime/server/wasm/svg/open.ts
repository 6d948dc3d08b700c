import type { Image } from 'canvaskit-wasm'
import { multiply } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { COST } from '../budget'
import type { Budget } from '../budget'
import { pixelGrid } from '../context/geometry'
import type { Engine, Keep } from '../engine'
import type { Bitmap } from '../images/bitmap'
import { takeEmbedded } from './embedded'
import { frame } from './frame'
import { drawNode } from './nodes'
import { withoutOmissions } from './omissions'
import { takePathData } from './path-data'
import { simplify } from './resvg'
import { OutOfRoom, Room } from './room'
import { withPlainStyles } from './styles'
import { readTree } from './tree'
import { offscreen } from './view'
import type { OpenSvg } from './view'

/** What an SVG needs of the engine's images. */
export interface ImageStore {
  open: (bytes: Buffer) => Bitmap
  shrinkTo: (bytes: number) => void
}

export interface SvgImage {
  bitmap: Bitmap
  /** Why images within it are left out. */
  faults: string[]
}

/** Tried in turn, until all that an SVG holds at once fits. Each has about half the pixels of the last. */
const SCALES = [1, 0.7, 0.5, 0.35, 0.25]

function readingCost(svg: string): number {
  const selectors = svg.match(/<style\b.*?(?:<\/style|$)/gs)?.join('').split(/[{,]/).length ?? 0
  return COST.svg + svg.length * COST.parsing + (selectors && selectors * svg.split('<').length * COST.matching)
}

function render(opened: OpenSvg, keep: Keep, matrix: Matrix, wanted: Size): Image {
  const largest = Math.min(1, Math.sqrt(opened.room.pixels / 2 / (wanted.width * wanted.height)))
  for (const scale of SCALES.map(part => part * largest)) {
    const grid = pixelGrid(wanted, scale)
    try {
      return offscreen(opened, keep, grid.size, multiply(grid.matrix, matrix), view => drawNode(view, opened.tree.root))
    }
    catch (error) {
      if (!(error instanceof OutOfRoom)) throw error
    }
  }
  throw new OutOfRoom()
}

/**
 * CanvasKit cannot read SVG, so resvg reduces it to paths. Skia draws those: it smooths edges as browsers do, and each
 * step can be paid for.
 */
export function openSvg(engine: Engine, file: Buffer, budget: Budget, images: ImageStore): SvgImage {
  const { setup } = engine
  // One character for each byte, which leaves the file's own encoding alone.
  const { svg: withoutImages, bitmaps, faults } = takeEmbedded(file.toString('latin1'), budget, images.open)
  budget.spend(readingCost(withoutImages))
  const { svg: source, paths } = takePathData(withoutImages)
  const { svg, natural } = frame(setup, withoutOmissions(withPlainStyles(source)), budget)
  const simplified = simplify(setup, svg, budget)
  budget.spend(simplified.length * COST.parsing)
  const room = new Room(setup.limits.maxMemory, images.shrinkTo)
  const tree = readTree(simplified)
  const opened = { tree, bitmaps, paths, room, target: { engine, budget }, depth: 0, draw: drawNode }

  function whole(keep: Keep, scale: number): Image {
    const { size, matrix } = pixelGrid(natural, scale)
    return render(opened, keep, matrix, size)
  }

  return { bitmap: { ...natural, whole, render: (...args) => render(opened, ...args) }, faults: [...faults] }
}
