import type { Radius } from '../geometry/round-rect'
import { BOX, define, maybeNumber, notNegative, POINT } from './definition'
import { boolean, choice, fail, IGNORED, isRecord, list, number, object, optional, string } from './fields'
import type { Field } from './fields'

const corner = object({ x: maybeNumber, y: maybeNumber })
const corners = list<Radius, Radius>({ read: value => isRecord(value) ? corner.read(value) : number.read(value) })

export const radii: Field<Radius[], Radius | readonly Radius[]> = {
  read(input) {
    const values = corners.read([input].flat())
    if (values !== IGNORED && (!values.length || values.length > 4)) fail('must hold one to four radii')
    return values
  },
}

const isNegative = (radius: Radius): boolean => typeof radius === 'number' ? radius < 0 : radius.x! < 0 || radius.y! < 0

const sweep = {
  startAngle: number,
  endAngle: number,
  anticlockwise: optional({ ...boolean, alias: 'counterclockwise' }),
}
const outline = {
  /** SVG path data. Without it, the current path is used. */
  path: optional(string),
}
const region = {
  ...outline,
  /**
   * How to decide what is inside a path that crosses itself.
   *
   * @default 'nonzero'
   */
  fillRule: optional(choice('nonzero', 'evenodd')),
}

/** The instructions that build a path, and those that paint or clip with one. */
export const PATHS = {
  beginPath: define({}, ctx => ctx.beginPath()),
  closePath: define({}, ctx => ctx.closePath()),
  moveTo: define(POINT, (ctx, v) => ctx.moveTo(v.x, v.y)),
  lineTo: define(POINT, (ctx, v) => ctx.lineTo(v.x, v.y)),
  rect: define(BOX, (ctx, v) => ctx.rect(v.x, v.y, v.width, v.height)),
  roundRect: define(
    {
      ...BOX,
      /**
       * The corners' radius: a number, `{ x, y }`, or an array of one to four of those.
       *
       * @default 0
       */
      radii: optional(radii),
    },
    (ctx, v) => {
      if (ctx.roundRect) ctx.roundRect(v.x, v.y, v.width, v.height, v.radii ?? 0)
      // Safari before 16 has no roundRect, and gets square corners.
      else ctx.rect(v.x, v.y, v.width, v.height)
    },
    (v) => {
      if (v.radii?.some(isNegative)) fail('must not be negative', 'radii')
    },
  ),
  arc: define(
    { ...POINT, radius: number, ...sweep },
    (ctx, v) => ctx.arc(v.x, v.y, v.radius, v.startAngle, v.endAngle, v.anticlockwise),
    notNegative('radius'),
  ),
  ellipse: define(
    { ...POINT, radiusX: number, radiusY: number, rotation: number, ...sweep },
    (ctx, v) => ctx.ellipse(v.x, v.y, v.radiusX, v.radiusY, v.rotation, v.startAngle, v.endAngle, v.anticlockwise),
    notNegative('radiusX', 'radiusY'),
  ),
  arcTo: define(
    { x1: number, y1: number, x2: number, y2: number, radius: number },
    (ctx, v) => ctx.arcTo(v.x1, v.y1, v.x2, v.y2, v.radius),
    notNegative('radius'),
  ),
  quadraticCurveTo: define(
    { cpx: number, cpy: number, ...POINT },
    (ctx, v) => ctx.quadraticCurveTo(v.cpx, v.cpy, v.x, v.y),
  ),
  bezierCurveTo: define(
    { cp1x: number, cp1y: number, cp2x: number, cp2y: number, ...POINT },
    (ctx, v) => ctx.bezierCurveTo(v.cp1x, v.cp1y, v.cp2x, v.cp2y, v.x, v.y),
  ),

  clearRect: define(BOX, (ctx, v) => ctx.clearRect(v.x, v.y, v.width, v.height)),
  fillRect: define(BOX, (ctx, v) => ctx.fillRect(v.x, v.y, v.width, v.height)),
  strokeRect: define(BOX, (ctx, v) => ctx.strokeRect(v.x, v.y, v.width, v.height)),
  fill: define(region, (ctx, { path, fillRule = 'nonzero' }, playback) => {
    if (path === undefined) ctx.fill(fillRule)
    else ctx.fill(playback.createPath(path), fillRule)
  }),
  clip: define(region, (ctx, { path, fillRule = 'nonzero' }, playback) => {
    if (path === undefined) ctx.clip(fillRule)
    else ctx.clip(playback.createPath(path), fillRule)
  }),
  stroke: define(outline, (ctx, { path }, playback) => {
    if (path === undefined) ctx.stroke()
    else ctx.stroke(playback.createPath(path))
  }),
}
