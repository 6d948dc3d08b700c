import type { Follower } from '../../core/hit/regions'

const SVG = 'http://www.w3.org/2000/svg'

/** Has the browser find a path's box. Under a rotation that is a little larger than the path. */
export const followPathBox: Follower['path'] = (outline, data) => {
  const svg = document.createElementNS(SVG, 'svg')
  const path = svg.appendChild(document.createElementNS(SVG, 'path'))
  path.setAttribute('d', data)
  // Only what is in the page has a box.
  document.documentElement.append(svg)
  const { x, y, width, height } = path.getBBox()
  svg.remove()
  outline.rect(x, y, width, height)
}
