import QRCode from 'qrcode'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  async mount(canvas) {
    await QRCode.toCanvas(canvas, 'sample text')
  },
})
