import { onScopeDispose } from 'vue'
import type { Painter } from '../paint/painter'
import { hasPicture } from './download'
import type { Placement } from './placement'

/** Paper and exports need the drawing also where the screen does not show it. Returns the renderer's `paintNow`. */
export function usePaintingOnDemand(painter: Painter, { box, wasNear }: Placement, stage: HTMLElement): () => boolean {
  function paintNow(): boolean {
    wasNear.value = true
    box.value ??= { width: 0, height: 0 }
    painter.invalidate()
    painter.flush()
    return !painter.loaded
  }

  function onPrint(): void {
    if (!paintNow() && !hasPicture(stage)) painter.paintUnfinished()
  }

  addEventListener('beforeprint', onPrint)
  onScopeDispose(() => removeEventListener('beforeprint', onPrint))
  return paintNow
}
