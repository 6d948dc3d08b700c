import { BaseSequencer } from 'vitest/node'

/** Each of these builds an app. Started together, no worker waits for another's build, and none ends on a long one. */
const FIRST = ['development', 'hand-over', 'docs', 'playground', 'script-size']

function rankOf({ moduleId }) {
  const rank = FIRST.findIndex(name => moduleId.endsWith(`/${name}.test.ts`))
  return rank < 0 ? FIRST.length : rank
}

export class BuildsFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b))
  }
}
