import { readFile } from 'node:fs/promises'
import { create } from 'fontkitten'
import type { Font } from 'fontkitten'
import { matchFace } from '../../runtime/core/text/faces'
import type { FontMetrics } from '../../runtime/server/html/fonts'
import type { Fonts } from '../fonts/catalog'

function metricsOf(bytes: Buffer): FontMetrics {
  const { ascent, descent, lineGap, xHeight, unitsPerEm } = create(bytes) as Font
  return [ascent / unitsPerEm, -descent / unitsPerEm, lineGap / unitsPerEm, xHeight / unitsPerEm || 0.5]
}

/** By the name of a subset. A canvas can measure neither a line's gap nor the height of an x. */
export async function readMetrics({ catalog, files }: Fonts): Promise<Record<string, FontMetrics>> {
  const metrics: Record<string, FontMetrics> = {}
  for (const { name, faces } of catalog.flatMap(family => family.subsets)) {
    metrics[name] = metricsOf(await readFile(files.get(matchFace(faces, '')[0])!))
  }
  return metrics
}
