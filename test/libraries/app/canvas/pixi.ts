import { Application, Assets, Sprite } from 'pixi.js'

const PLACES = [40, 240, 440]

export default defineCanvasSketch({
  width: 600,
  height: 300,
  draw: () => [
    { type: 'fillStyle', color: '#1099bb' },
    { type: 'fillRect', x: 0, y: 0, width: 600, height: 300 },
    ...PLACES.map(x => ({ type: 'drawImage', src: '/red.png', x, y: 100, width: 100, height: 100 })),
  ],
  async mount(canvas, { width, height, pixelRatio }) {
    const app = new Application()
    await app.init({ canvas, width, height, resolution: pixelRatio, background: '#1099bb', preference: 'webgl' })
    const texture = await Assets.load('/red.png')
    for (const x of PLACES) app.stage.addChild(new Sprite({ texture, x, y: 100, width: 100, height: 100 }))
    return () => app.destroy()
  },
})
