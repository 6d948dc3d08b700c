import { listFor } from '../../../../lib/cards.mjs'

export default defineCanvasDrawing({ props: { kind: 'flat', n: 0 }, draw: ({ kind, n }) => listFor(kind, n) })
