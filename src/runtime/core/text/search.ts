/** Bounds a search, whatever sizes a list gives. */
const MAX_HALVINGS = 20

/** The last whole number, on the way from `holding` to `failing`, for which `holds` does. */
export function bisect(holding: number, failing: number, holds: (value: number) => boolean): number {
  for (let round = 0; round < MAX_HALVINGS && Math.abs(failing - holding) > 1; round++) {
    const middle = Math.floor((holding + failing) / 2)
    if (holds(middle)) holding = middle
    else failing = middle
  }
  return holding
}

/** The last index from `first` on for which `holds` does, or the one before `first`. Cheap if `guess` is near. */
export function searchFrom(guess: number, first: number, holds: (index: number) => boolean): number {
  let at = guess
  let step = 1
  if (holds(at)) {
    for (; holds(at + step); step *= 2) at += step
    return bisect(at, at + step, holds)
  }
  for (; at - step >= first && !holds(at - step); step *= 2) at -= step
  return bisect(Math.max(first - 1, at - step), at, holds)
}
