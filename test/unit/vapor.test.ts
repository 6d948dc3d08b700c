import { expect, it, vi } from 'vitest'
import { createApp } from 'vue'
import { withoutVapor } from '../../src/runtime/app/scene/vapor'
import { SceneNode } from '../../src/runtime/core/scene/node'
import { insert } from '../../src/runtime/core/scene/tree'

// Vue 3.5 has no Vapor mode, so these make the calls by which a later renderer hands over a Vapor component.
function amongShapes() {
  const app = Object.assign(createApp({})._context, { vapor: 'of the page' })
  const [parent, shape, onMet] = [new SceneNode(), new SceneNode(), vi.fn()]
  insert(shape, parent)
  return { app, context: withoutVapor(app, onMet), parent, shape, onMet }
}

it('leaves an app without Vapor as it is', () => {
  const { _context: app } = createApp({})
  expect(withoutVapor(app, () => {})).toBe(app)
})

it('leaves the page its own Vapor, and gives shapes the rest of the app', () => {
  const { app, context, onMet } = amongShapes()
  expect(app.vapor).toBe('of the page')
  expect(context.provides).toBe(app.provides)
  expect(onMet).not.toHaveBeenCalled()
})

it('tells of a Vapor component, and holds its place with an empty node until it is unmounted', () => {
  const { context: { vapor }, parent, shape, onMet } = amongShapes()
  const [first, next] = [{}, {}]
  vapor.mount(first, parent, shape)
  expect(onMet).toHaveBeenCalledOnce()
  expect(shape.previous).toBe(first.el)
  expect(first.el.kind).toBeUndefined()
  vapor.update(first, next)
  vapor.move(next, parent, null)
  expect(shape.next).toBe(first.el)
  vapor.unmount(next)
  expect(parent.last).toBe(shape)
})

it('tells of a Vapor slot once, however often it is rendered', () => {
  const { context: { vapor }, parent, onMet } = amongShapes()
  const [first, next] = [{}, {}]
  vapor.slot(null, first, parent, null)
  vapor.slot(first, next, parent, null)
  expect(onMet).toHaveBeenCalledOnce()
  expect(next.el).toBe(parent.last)
})
