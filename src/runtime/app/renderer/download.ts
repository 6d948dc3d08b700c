import type { VNode } from 'vue'

/** The `media` of a preload that waits for the page's pictures. No device is of this type. */
export const HELD_BACK = 'nuxt-canvas'

/** Once canvases fetch their own files, a preload that came later would go unused. */
export function dropHeldBackPreloads(): void {
  document.querySelectorAll(`link[media="${HELD_BACK}"]`).forEach(link => link.remove())
}

/**
 * For a placeholder that is about to leave. A browser goes on fetching an image that is no longer in the page, and
 * under `sizes="auto"` even fetches another.
 */
export function stopDownload({ el }: VNode): void {
  const image = (el as HTMLElement | null)?.querySelector('img')
  if (!image) return
  // Out of its <picture>, it has no other sources to turn to.
  image.remove()
  image.removeAttribute('srcset')
  image.src = ''
}

/** Whether a stage shows a picture from the server, or is about to. */
export function hasPicture(stage: HTMLElement): boolean {
  const image = stage.querySelector<HTMLImageElement>('.nuxt-canvas-placeholder img')
  return !!image && (!image.complete || image.naturalWidth > 0)
}
