// For scenes that are mounted on the site fixture's lab page.
import { expect } from 'vitest'
import { bitmap, frames, mountInLab } from './browser'

/** Returns a function that mounts shapes on a canvas of 300 x 300, in the page's corner. */
export const mounter = (open, site) => async (shapes, state = {}, attributes = '', options = {}) => {
  const renderer = `<CanvasRenderer ref="renderer" :width="300" :height="300" ${attributes}>${shapes}</CanvasRenderer>`
  return mountInLab(await open(options), site, `<div style="position: absolute; inset: 0">${renderer}</div>`, state)
}

export const events = page => page.evaluate(() => window.lab.events.splice(0).map(event => event.join(' ')))
export const state = page => page.evaluate(() => JSON.parse(JSON.stringify(window.lab.state)))
export const pixels = async (page, ...points) => {
  await frames(page)
  const image = await bitmap(page)
  return points.map(point => image.at(...point))
}
export const near = values =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 1)]))

export async function set(page, changes) {
  await page.evaluate(changes => Object.assign(window.lab.state, changes), changes)
  await frames(page)
}

export async function moveTo(page, ...points) {
  for (const point of points) {
    await page.mouse.move(...point)
    await frames(page, 3)
  }
}

export async function drag(page, from, ...points) {
  await moveTo(page, from)
  await page.mouse.down()
  await moveTo(page, ...points)
  await page.mouse.up()
}

/** Each step is where the fingers are. */
export async function touch(page, ...steps) {
  const session = await page.context().newCDPSession(page)
  for (const [index, fingers] of [...steps, []].entries()) {
    const type = index ? fingers.length ? 'touchMove' : 'touchEnd' : 'touchStart'
    await session.send('Input.dispatchTouchEvent', { type, touchPoints: fingers.map(([x, y], id) => ({ x, y, id })) })
    await frames(page, 3)
  }
}
