import type { Needs } from '../../core/list/steps'
import type { Surroundings } from '../../core/scene/node'
import { createPlayback } from '../../core/surface/playback'
import type { Playback } from '../../core/surface/playback'
import type { DecodedImage } from '../../core/surface/surface'
import { textCode, wrappingCode } from '../paint/code'
import type { View } from '../paint/painter'
import type { Resource } from '../paint/resource'
import { surfaceOn, useScratch } from '../paint/surfaces'

/** What is known for now. The painter waits for whatever was missing, and asks again. */
export function surroundingsOf(view: View, image: (src: string) => DecodedImage | undefined): Surroundings {
  const surroundings: Surroundings = { ...view, imageSize: image, measuring, provisional: 0 }
  let playback: Playback | undefined

  function need<Value>({ done, value, retry }: Resource<Value>): Value | undefined {
    if (!done || retry) surroundings.provisional++
    return value
  }

  function imageToMeasure(src: string): DecodedImage | undefined {
    if (!image(src)) surroundings.provisional++
    return image(src)
  }

  function measuring({ hasText, hasWrapping }: Pick<Needs, 'hasText' | 'hasWrapping'>): Playback {
    playback ??= createPlayback({ ...surfaceOn(useScratch(), view), image: imageToMeasure })
    if (!hasText || playback.text?.paragraph) return playback
    const selector = need(textCode())?.loadingSelector(need)
    playback.text = (selector && hasWrapping && need(wrappingCode())?.withWrapping(selector)) || selector
    return playback
  }

  return surroundings
}
