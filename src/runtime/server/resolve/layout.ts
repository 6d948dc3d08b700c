import { host } from '#canvas/host'
import type { Meter } from '../../core/surface/surface'
import { createMeter } from '../order/meter'
import { createPacer } from '../order/pacer'
import { useSettings } from '../site/settings'

/** Runs a layout within its bound and with its fonts, then lets whoever has waited meanwhile go first. */
export async function runLayout(work: (meter: Meter) => void): Promise<void> {
  const pace = createPacer()
  // A layout on estimated widths would be kept as if it were right.
  await host.withFonts(() => work(createMeter(useSettings().limits)), { isStrict: true })
  await pace()
}
