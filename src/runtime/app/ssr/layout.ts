import { bridge } from '../../core/bridge'
import type { FindImageSizes, LaidOut } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import type { Meter } from '../../core/surface/surface'
import * as refinements from '../refinements/all'
import { shapesIn } from '../shapes/node'
import type { SceneNode } from '../shapes/node'
import { provideRefinements } from '../shapes/refine'
import { addNode, arrange } from '../shapes/tree'

/** Lays a tree out, and again once the sizes of the images that it asked for are known. */
export async function layOutTree(
  root: SceneNode,
  size: Size,
  findImageSizes: FindImageSizes,
  onError?: OnError,
): Promise<LaidOut> {
  provideRefinements(refinements)
  const nodes = shapesIn(root)
  const asked = new Set<string>()
  let sizes = new Map<string, Size>()
  function imageSize(src: string): Size | undefined {
    if (typeof src === 'string') asked.add(src)
    return sizes.get(src)
  }

  const server = bridge.__nuxtCanvasServer
  async function arrangeAll(): Promise<void> {
    const work = (meter?: Meter): void => nodes.forEach(node => arrange(node, { ...size, imageSize, meter }))
    if (server) await server.layOut(work)
    else work()
  }

  await arrangeAll()
  if (asked.size) sizes = await findImageSizes([...asked])
  if (sizes.size) await arrangeAll()
  const steps: Step[] = []
  for (const node of nodes) addNode(steps, node, 1, onError)
  return { steps, unsized: [...asked].filter(src => !sizes.has(src)) }
}
