import JsBarcode from 'jsbarcode'

export default defineCanvasSketch({
  width: 600,
  height: 300,
  mount(canvas) {
    JsBarcode(canvas, 'Hi world!')
  },
})
