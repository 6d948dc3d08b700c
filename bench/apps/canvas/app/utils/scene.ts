let options
export const option = name => (options ??= Object.fromEntries(new URLSearchParams(location.search)))[name]
export const has = name => option(name) !== undefined

const COLORS = ['#4f46e5', '#db2777', '#16a34a', '#f59e0b']
export const xOf = (index, frame) => (index * 7919 + frame * (has('whole') ? 3 : 3.3)) % 790

/** Where the rectangles are in a frame. */
export const rectangles = frame => Array.from({ length: has('ids') ? 10_000 : 5000 }, (_, index) =>
  ({ x: xOf(index, has('one') && index ? 0 : frame), y: index * 104_729 % 591, color: COLORS[index % 4] }))

export const listOf = (rectangles, withIds) => rectangles.flatMap(({ x, y, color }, index) =>
  [{ type: 'fillStyle', color }, { type: 'fillRect', x, y, width: 10, height: 10, id: withIds ? index : undefined }])

/** Makes the browser rasterise what it has only recorded so far. */
export const readPixel = () => document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1)

/** `sample(frame)` makes one change and resolves to the milliseconds from the new data to the pixels. */
export function offer(sample) {
  onMounted(() => window.measure = async () => {
    const times = []
    const deadline = performance.now() + 6000
    for (let frame = 1; frame <= 60 && (frame <= 15 || performance.now() < deadline); frame++) {
      for (let rest = 0; rest < 2; rest++) await new Promise(requestAnimationFrame)
      times.push(await sample(frame))
    }
    return times.slice(times.length / 3)
  })
}

/** For a <CanvasRenderer>: changes the data in a tick, so that no waiting for a frame is counted. */
export function useTickTimer() {
  let job
  return {
    time: change => new Promise(resolve => job = { change, resolve }),
    listeners: {
      tick() {
        if (!job || job.started) return
        job.started = performance.now()
        job.change()
      },
      rendered() {
        if (!job?.started) return
        readPixel()
        job.resolve(performance.now() - job.started)
        job = undefined
      },
    },
  }
}

export async function timeChange(change, paint) {
  const started = performance.now()
  change()
  await nextTick()
  paint?.()
  readPixel()
  return performance.now() - started
}

/** Moves the rectangles of a list in a deep ref, in place. */
export const moveInPlace = (list, frame) =>
  list.value.forEach((instruction, index) => index % 2 && (instruction.x = xOf(index >> 1, frame)))
