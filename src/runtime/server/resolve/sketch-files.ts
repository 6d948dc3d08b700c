import { AsyncResource } from 'node:async_hooks'
import type { LoadFile, Resolved } from '../order/job'
import { enforce } from '../order/limits'
import type { Caller } from '../site/caller'
import { useSettings } from '../site/settings'
import { ImageLoader } from './images'

/** Loads what a sketch asks for, under the rules for a list's images. */
export function loaderFor(resolved: Resolved, caller: Caller): LoadFile {
  let count = 0
  // Bound, since it is called from a process's event, and has to know whether this request is nested.
  return AsyncResource.bind(async (src: string) => {
    count++
    enforce(useSettings().limits, 'maxImages', count, 'The number of files')
    const { images: [image], warnings, freshFor } = await new ImageLoader(caller).load([src])
    resolved.freshFor = import.meta.dev ? 0 : Math.min(resolved.freshFor, freshFor)
    if (!image) throw new Error(warnings[0])
    return image
  })
}
