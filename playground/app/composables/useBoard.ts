import type { CanvasFrame } from '../../../src/module'

export interface BoardItem { id: number, frame: CanvasFrame, text: string, src?: string, fill?: string }

const KEY = 'nuxt-canvas-whiteboard'
const MAX_STEPS = 500

const isItem = (item?: Partial<BoardItem>) => typeof item?.id === 'number' && typeof item.text === 'string'
  && [item.frame?.x, item.frame?.y, item.frame?.width, item.frame?.height].every(Number.isFinite)

/** A whiteboard's items, kept in the browser, with undo and redo. All that changes while `isBusy` is one step. */
export function useBoard(first: BoardItem[], isBusy: () => boolean) {
  const items = ref(first)
  const past = ref<string[]>([])
  const future = ref<string[]>([])
  const notice = ref('')
  const current = computed(() => JSON.stringify(items.value))
  let settled = current.value

  function show(json: string) {
    settled = json
    items.value = JSON.parse(json)
  }

  function travel(from: string[], to: string[]) {
    if (!from.length || isBusy()) return
    to.push(settled)
    show(from.pop()!)
  }

  function load() {
    try {
      const stored = localStorage.getItem(KEY)
      if (!stored) return
      if (!JSON.parse(stored).every(isItem)) throw new Error('It holds something else')
      items.value = JSON.parse(stored)
    }
    catch {
      notice.value = 'The saved board could not be read. Your next change replaces it.'
    }
  }

  function save() {
    try {
      localStorage.setItem(KEY, current.value)
      notice.value = ''
    }
    catch {
      notice.value = 'This browser does not let the board be saved. Export it before you leave.'
    }
  }

  // What another tab does is a step here too, so that neither overwrites the other.
  const onStorage = ({ key }: StorageEvent) => key === KEY && load()

  onMounted(() => {
    load()
    settled = current.value
    addEventListener('storage', onStorage)
    watch(current, save)
    watch([current, isBusy], ([json, isUnfinished]) => {
      if (isUnfinished || json === settled) return
      past.value = [...past.value.slice(1 - MAX_STEPS), settled]
      future.value = []
      settled = json
    })
  })
  onBeforeUnmount(() => removeEventListener('storage', onStorage))

  return {
    items,
    notice,
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    undo: () => travel(past.value, future.value),
    redo: () => travel(future.value, past.value),
  }
}
