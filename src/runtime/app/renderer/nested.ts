import type { Collected, NestedRenderer, NestedSketch } from '../collected'
import { onDemand } from '../paint/resource'

const nestedCode = onDemand(() => import('../nested/nested'), 'The code for a drawing within another')

/** Loads its code first. The scene waits for that, as for any async component. */
export const Nested: Collected['Nested'] = {
  props: ['drawing'],
  async setup(props: { drawing: NestedRenderer | NestedSketch }) {
    while (!nestedCode().value) {
      const code = nestedCode()
      await code.settled
      await code.retry
    }
    return () => nestedCode().value!.toShape(props.drawing)
  },
}
