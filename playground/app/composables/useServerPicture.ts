interface Served { blob?: Blob, url?: string, messages: string[] }

const TYPING_PAUSE = 150
const PATIENCE = 5000

/** The header joins its warnings, and percent-encodes what is not ASCII. */
function warningsOf({ headers }: Response): string[] {
  const decode = (run: string) => new URLSearchParams(`text=${run}`).get('text')!
  return headers.get('x-canvas-warning')?.split(/; (?=[A-Z])/)
    .map(warning => warning.replace(/%[C-F][\dA-F](?:%[89A-F][\dA-F])+/g, decode)) ?? []
}

async function read(response: Response): Promise<Served> {
  if (response.ok) return { blob: await response.blob(), messages: warningsOf(response) }
  // A proxy's error is not JSON.
  const refusal: { message?: string } = await response.json().catch(() => ({}))
  return { messages: [refusal.message ?? `The server answered ${response.status}.`] }
}

/** What the route makes of a drawing, asked for again whenever that changes. */
export function useServerPicture(route: string, drawing: Ref<ThemedDrawing>) {
  const served = shallowRef<Served>({ messages: [] })

  function show({ blob, messages }: Served) {
    URL.revokeObjectURL(served.value.url ?? '')
    served.value = { blob, messages, url: blob && URL.createObjectURL(blob) }
  }

  onMounted(() => watch(drawing, (body, _, onCleanup) => {
    const request = new AbortController()
    const { signal } = request
    // They were about the instructions before.
    served.value = { ...served.value, messages: [] }
    const notice = setTimeout(() => show({ messages: ['The server has not answered yet.'] }), PATIENCE)
    const asking = setTimeout(async () => {
      const answer = await fetch(route, { method: 'POST', body: JSON.stringify(body), signal }).then(read)
        .catch(() => ({ messages: ['The server could not be reached.'] }))
      clearTimeout(notice)
      if (!signal.aborted) show(answer)
    }, TYPING_PAUSE)
    onCleanup(() => {
      clearTimeout(asking)
      clearTimeout(notice)
      request.abort()
    })
  }, { immediate: true }))
  onBeforeUnmount(() => URL.revokeObjectURL(served.value.url ?? ''))

  return served
}
