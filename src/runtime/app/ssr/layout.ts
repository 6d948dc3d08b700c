import { bridge, serverSurface } from '../../core/bridge'
import type { FindImageSizes, LaidOut } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { OnError } from '../../core/list/errors'
import { arrange } from '../../core/scene/arrange'
import { flatten } from '../../core/scene/flatten'
import type { SceneNode } from '../../core/scene/node'
import { forEachNode, shapesIn } from '../../core/scene/tree'
import { workFor } from '../../core/shapes/css-gradient'
import type { PaintedProps } from '../../core/shapes/props'
import { createPlayback } from '../../core/surface/playback'
import type { Playback } from '../../core/surface/playback'
import type { DecodedImage, Meter } from '../../core/surface/surface'

/** Lays a tree out, and again once the sizes of the images that it asked for are known. */
export async function layOutTree(
  root: SceneNode,
  size: Size,
  findImageSizes: FindImageSizes,
  onError?: OnError,
): Promise<LaidOut> {
  const asked = new Set<string>()
  let sizes = new Map<string, Size>()
  function imageSize(src: string): Size | undefined {
    if (typeof src === 'string') asked.add(src)
    return sizes.get(src)
  }

  function work(meter?: Meter): void {
    let playback: Playback | undefined
    function measuring(): Playback {
      // Measuring asks an image for nothing but its size.
      playback ??= createPlayback({ ...serverSurface(size), meter, image: src => imageSize(src) as DecodedImage })
      return playback
    }
    forEachNode(root, ({ props }) => {
      const { fill, stroke }: PaintedProps = props
      meter?.step(workFor(fill) + workFor(stroke))
    })
    for (const node of shapesIn(root)) arrange(node, { ...size, imageSize, measuring, meter, provisional: 0 })
  }

  const arrangeAll = async (): Promise<void> => bridge.__nuxtCanvasServer?.layOut(work) ?? work()
  await arrangeAll()
  if (asked.size) sizes = await findImageSizes([...asked])
  if (sizes.size) await arrangeAll()
  if (onError) forEachNode(root, node => node.drawn && node.steps.errors?.forEach(onError))
  return { steps: flatten([], root), unsized: [...asked].filter(src => !sizes.has(src)) }
}
