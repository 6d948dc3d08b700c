const KEY = 'nuxt-canvas-editor'

/** The editor's text and size, kept in the browser. */
export function useDraft(first: { text: string, width: number, height: number }) {
  const draft = reactive({ ...first })
  const isUnsaved = ref(false)

  function load() {
    try {
      const { text, width, height }: Partial<typeof first> = JSON.parse(localStorage.getItem(KEY) ?? '{}')
      if (typeof text !== 'string') return
      // The text first, since a size in it gives way to one that was set afterwards.
      draft.text = text
      Object.assign(draft, { width: Number(width) || first.width, height: Number(height) || first.height })
    }
    catch {
      // The first list stays.
    }
  }

  function save() {
    try {
      localStorage.setItem(KEY, JSON.stringify(draft))
      isUnsaved.value = false
    }
    catch {
      isUnsaved.value = true
    }
  }

  onMounted(() => {
    load()
    watch(draft, save)
  })

  return { draft, isUnsaved, reset: () => Object.assign(draft, first) }
}
