const FILLS = ['#4f46e5', '#db2777', '#16a34a', '#f59e0b']

/** With `wide`, they cover a hundred times the canvas. */
export function smallRectangles() {
  const spread = has('wide') ? 10 : 1
  let seed = 1
  const random = () => (seed = seed * 16_807 % 2_147_483_647) / 2_147_483_647
  return Array.from({ length: Number(option('count')) }, (_, index) => ({
    x: Math.floor(random() * 794 * spread),
    y: Math.floor(random() * 594 * spread),
    fill: FILLS[index % 4],
  }))
}

/** Presses on the moving rectangle, takes it 10 px along, and lets go. */
export async function dragFrom(x, y) {
  const canvas = document.querySelector('canvas')
  const { left, top } = canvas.getBoundingClientRect()
  for (const [type, by, buttons] of [['pointerdown', 0, 1], ['pointermove', 10, 1], ['pointerup', 10, 0]]) {
    const place = { clientX: left + x + 3 + by, clientY: top + y + 3 }
    canvas.dispatchEvent(new PointerEvent(type, { ...place, buttons, bubbles: true, pointerType: 'mouse' }))
    await nextTick()
  }
}

/** Offers the time from now to the first pixels, and the heap that it took. Call what it returns at the first paint. */
export function timeMount() {
  window.gc()
  const heap = performance.memory.usedJSHeapSize
  const started = performance.now()
  return () => {
    if (window.mounted) return
    readPixel()
    const time = performance.now() - started
    window.mounted = () => {
      window.gc()
      return [time, (performance.memory.usedJSHeapSize - heap) / 2 ** 20]
    }
  }
}
