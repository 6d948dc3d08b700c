import { compile } from './compile'
import { closesState, opensState } from './steps'
import type { Step } from './steps'

const stepOf = (type: Step['type']): Step => compile([{ type }])[0]!

/**
 * The steps of a list, fenced in so that no clip, transform or style of theirs reaches what follows. For steps `within`
 * a drawing, a `reset` takes back their own work alone.
 */
export function fence(listed: readonly Step[], place: 'first' | 'within' = 'first'): Step[] {
  if (!listed.length) return []
  let steps = [stepOf('save')]
  let open: Step[] = []
  for (const step of listed) {
    // A restore too many would undo the fence's own save.
    if (closesState(step) && !open.pop()) continue
    steps.push(step)
    if (opensState(step)) open.push(step)
    if (step.type !== 'reset') continue
    open = []
    steps = place === 'within' ? [stepOf('save')] : [step, stepOf('save')]
  }
  for (const { type } of open.reverse()) steps.push(stepOf(type === 'save' ? 'restore' : 'endLayer'))
  steps.push(stepOf('restore'), stepOf('beginPath'))
  return steps
}
