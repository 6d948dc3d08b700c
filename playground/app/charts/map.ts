import { geoGraticule10, geoNaturalEarth1, geoPath } from 'd3-geo'
import { feature } from 'topojson-client'
import world from 'world-atlas/land-110m.json'

type Topology = Parameters<typeof feature>[0]

export function drawMap(ctx: CanvasRenderingContext2D) {
  const sphere = { type: 'Sphere' } as const
  const path = geoPath(geoNaturalEarth1().fitSize([480, 250], sphere), ctx)
  const topology = world as typeof world & Topology

  ctx.beginPath()
  path(sphere)
  ctx.fillStyle = '#ecfeff'
  ctx.fill()

  ctx.beginPath()
  path(geoGraticule10())
  ctx.lineWidth = 0.5
  ctx.strokeStyle = '#a5d8e0'
  ctx.stroke()

  ctx.beginPath()
  path(feature(topology, topology.objects.land!))
  ctx.fillStyle = '#0f766e'
  ctx.fill()
}
