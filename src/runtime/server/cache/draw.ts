import { host } from '#canvas/host'
import { warnOnce } from '../../core/warn'
import { stillWarning } from '../order/image-file'
import { joinRemarks, toJobImage } from '../order/job'
import type { JobImage, LoadFile, Picture, Remarks, Resolved } from '../order/job'
import type { Lane } from '../order/order'
import { messageOf } from '../order/refusal'

export interface Drawn extends Picture {
  /** Where a sketch has loaded files which may change: for how many seconds they will not. */
  freshFor?: number
  /** All that sketches have loaded for it. */
  files?: [src: string, digest: string][]
}

interface Options {
  signal?: AbortSignal
  /** Gives the picture of a drawing within this one. Default: it is drawn, and nothing of it is kept. */
  findStill?: (still: Resolved) => Promise<Drawn>
}

/** Only the log can tell a site of a sketch that fails. */
async function drawSketch(resolved: Resolved, lane: Lane, signal?: AbortSignal): Promise<Drawn> {
  const { job } = resolved
  const files: Drawn['files'] = []
  const loadFile: LoadFile = async (src) => {
    const file = await resolved.loadFile!(src)
    files.push([src, file.digest])
    return file
  }
  const log = (message: string): void => warnOnce(`In the sketch "${job.sketch!.name}": ${message}`)
  try {
    const picture = await host.draw(job, lane, signal, loadFile)
    for (const remark of [...picture.warnings, ...picture.notes]) log(remark)
    return { ...picture, files, freshFor: resolved.freshFor < Infinity ? resolved.freshFor : undefined }
  }
  catch (error) {
    if (!signal?.aborted) log(messageOf(error))
    throw error
  }
}

/** Has the host draw a job, and first the drawings within it. One of those that fails leaves a hole, and a warning. */
export async function drawResolved(resolved: Resolved, lane: Lane, options: Options = {}): Promise<Drawn> {
  const { job, stills } = resolved
  const { signal, findStill = (still): Promise<Drawn> => drawResolved(still, lane, { signal }) } = options
  if (job.sketch) return drawSketch(resolved, lane, signal)
  if (!stills.size) return host.draw(job, lane, signal)

  const images: JobImage[] = [...job.images]
  let remarks: Remarks = { warnings: [], notes: [] }
  const files: Drawn['files'] = []
  let freshFor: number | undefined
  await Promise.all([...stills].map(([src, still]) => findStill(still).then((drawn) => {
    images.push(toJobImage(src, drawn.bytes))
    remarks = joinRemarks(remarks, drawn)
    files.push(...drawn.files ?? [])
    if (drawn.freshFor !== undefined) freshFor = Math.min(freshFor ?? resolved.freshFor, drawn.freshFor)
  }, error => remarks.warnings.push(stillWarning(messageOf(error))))))
  const picture = await host.draw({ ...job, images }, lane, signal)
  return { ...picture, ...joinRemarks(picture, remarks), files, freshFor }
}
