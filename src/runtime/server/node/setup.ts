import type { Catalog } from '../../core/text/catalog'
import type { CanvasLimits } from '../order/limits'

/** What a process must know to draw. A rendering process is told once. */
export interface DrawingSetup {
  catalog: Catalog
  fontDir: string
  sketchDir: string
  libraryFrom: string
  limits: CanvasLimits
  /** There `timeout` counts a process's own work, since a busy machine is no fault of a picture's. */
  isBuild?: boolean
}
