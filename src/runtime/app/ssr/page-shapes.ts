import type { ComponentInternalInstance, Slot } from 'vue'
import type { FindImageSizes, LaidOut } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { OnError } from '../../core/list/errors'
import { fence } from '../../core/list/fence'
import type { Step } from '../../core/list/steps'
import { warnOnce } from '../../core/warn'
import { createRoot } from '../scene/root'
import { layOutTree } from './layout'
import { renderTree, STRAY_HTML } from './shapes'

export interface PageShapes {
  slot: Slot
  owner: ComponentInternalInstance
  size: Size
  findImageSizes: FindImageSizes
  giveUp: (cause: unknown) => undefined
  onError?: OnError
}

/** A list's steps, then those of a renderer's shapes. Nothing if their layout is past its bound. */
export async function withShapes(listed: Step[], shapes: PageShapes): Promise<LaidOut | undefined> {
  const { slot, owner, size, findImageSizes, giveUp, onError } = shapes
  const { root, withHtml } = await renderTree(into => createRoot(owner, slot, into))
  if (withHtml.size) warnOnce(`${STRAY_HTML}.`)
  const laid = await layOutTree(root, size, findImageSizes, onError).catch(giveUp)
  return laid && { ...laid, steps: [...fence(listed), ...laid.steps] }
}
