import { constants, getPriority, setPriority } from 'node:os'

// Rendering processes run below normal priority. So does all that a suite starts, or one suite's build would starve
// another's drawings past their time limits.
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL))
