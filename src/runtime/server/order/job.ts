import type { Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import type { Colors } from '../../core/surface/surface'
import { TABLE } from '../../core/table/table'
import type { InstructionType } from '../../core/table/table'
import { sha256 } from './digest'
import type { Format } from './formats'

export interface JobImage {
  src: string
  bytes: Uint8Array
  digest: string
}

export const toJobImage = (src: string, bytes: Uint8Array): JobImage => ({ src, bytes, digest: sha256(bytes) })

/**
 * When a lossy file may stand in for a PNG. `exact` is shown pixel for pixel, so the loss must not show; `scaled` is
 * resampled by the browser anyway.
 */
export type Choice = 'exact' | 'scaled' | 'share'

export interface SketchJob {
  name: string
  /** The name of its script among the support files, which changes with its content. */
  script: string
  props: object
  theme: string
}

/** Fetches a file that a running sketch asks for. Rejects with the reason if it may not have it. */
export type LoadFile = (src: string) => Promise<JobImage>

/** One picture to draw, checked and complete: a rendering process never touches the network. */
export interface Job extends Size {
  scale: number
  format: Format
  choice?: Choice
  quality?: number
  colors?: Colors
  strict: boolean
  /** For a PNG that is drawn into another picture, whose encoding has the whole tolerance. */
  isExact?: boolean
  /** The checked steps as JSON, each `[index, type, values]`. */
  list: string
  images: JobImage[]
  /** In place of the list. */
  sketch?: SketchJob
}

/** How a picture falls short of its order. */
export interface Remarks {
  /** What failed, and may not the next time. Such a picture is never cached. */
  warnings: string[]
  /** What is ignored, and would be each time. */
  notes: string[]
}

/** A header has room for no more. */
export const MAX_NOTES = 10

export const joinRemarks = (a: Remarks, b: Remarks): Remarks =>
  ({ warnings: [...a.warnings, ...b.warnings], notes: [...a.notes, ...b.notes] })

/** A job, and what the cache and the answer need to know of it. */
export interface Resolved extends Remarks {
  job: Job
  /** A hash of everything that the picture depends on, so a cached one is never stale. */
  key: string
  /** Where the format is yet to be chosen: the key of the same picture as a PNG. */
  pngKey?: string
  /** Whether the picture depends on more than the order and the revision: on the app's code or on an image. */
  hasInputs: boolean
  /** For how many seconds this build gives the same picture for the same order. */
  freshFor: number
  /** For a sketch, whose files are not known beforehand. Each one that loads may lower `freshFor`. */
  loadFile?: LoadFile
  /** The pictures to draw first, by the `src` under which they are the job's images. */
  stills: Map<string, Resolved>
}

/** A drawing as the bytes of a PNG, JPEG or WebP file. */
export interface Picture extends Remarks {
  bytes: Uint8Array
}

type PackedStep = [index: number, type: InstructionType, values: unknown]

export function packSteps(steps: readonly Step[]): string {
  return JSON.stringify(steps.map(({ index, type, values }): PackedStep => [index, type, values]))
}

/** The start of a packed list, up to one of its steps. Within a string of JSON, no quote stands bare. */
export const packedBefore = (list: string, { index, type }: Step): string =>
  list.slice(0, list.indexOf(`[${index},"${type}",`))

export function unpackSteps(list: string): Step[] {
  const packed = JSON.parse(list) as PackedStep[]
  return packed.map(([index, type, values]) =>
    ({ type, values, definition: TABLE[type], index, target: undefined }) as Step)
}
