import { attributeOf, withAttribute } from '../../decode/svg-tags'

const PATH = /<path\s[^<>]*>/g
/** resvg places these along the real path. */
const FOLLOWS_PATHS = /<(?:marker|textPath)\b/

export interface TakenPaths {
  svg: string
  /** By the data that stands in for each. */
  paths: Map<string, string>
}

/** Keeps path data from resvg, which would make cubics of its arcs and write it out again for each use. */
export function takePathData(source: string): TakenPaths {
  const paths = new Map<string, string>()
  if (FOLLOWS_PATHS.test(source)) return { svg: source, paths }
  const svg = source.replace(PATH, (tag) => {
    const data = attributeOf(tag, 'd')
    if (!data) return tag
    // As resvg writes it, and unlike any shape.
    const standIn = `M 0 0 Q ${paths.size} 1 1 -987654`
    paths.set(standIn, data.replace(/&#\w+;/g, ' '))
    return withAttribute(tag, 'd', standIn)
  })
  return { svg, paths }
}
