import { warnOnce } from '../warn'

/** Says which props a sketch will not get, since it has them through JSON. */
export function warnOfLostProps(sketch: string, props: object, path = '', outer: object[] = []): void {
  for (const [key, value] of Object.entries(props)) {
    if (typeof value === 'function' || typeof value === 'symbol') {
      warnOnce(`The prop "${path}${key}" of the sketch "${sketch}" is a ${typeof value}, and is left out. `
        + 'To tell the page of something, call emit() in the sketch.')
    }
    else if (typeof value === 'object' && value && !value.toJSON && !outer.includes(value)) {
      warnOfLostProps(sketch, value, `${path}${key}.`, [...outer, value])
    }
  }
}
