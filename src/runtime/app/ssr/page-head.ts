import { nameOf } from './share-tags'
import type { Head } from './share-tags'

export interface PageHead {
  title?: string
  description?: string
  /** The names and properties of its meta tags. */
  metaNames: Set<string>
}

interface ResolvedTag {
  tag: string
  props: Record<string, string>
  textContent?: unknown
}

/** Unhead 2 has the first, and Unhead 3 the second. */
interface Resolving {
  resolveTags?: () => Promise<unknown>
  render?: () => unknown
}

/** The tags as they would be written now, with the work of the head's plugins. */
async function resolveTags(head: Head & Resolving): Promise<ResolvedTag[]> {
  let resolved: ResolvedTag[] = []
  const unhook = head.hooks?.hook('tags:afterResolve', ({ tags }) => {
    resolved = tags
  })
  await (head.resolveTags?.() ?? head.render?.())
  unhook?.()
  return resolved
}

function titleIn(tags: ResolvedTag[]): string | undefined {
  const text = tags.find(({ tag }) => tag === 'title')?.textContent
  return text ? String(text) : undefined
}

/** A card has no use for what `titleTemplate` adds to a title, unless that is all that there is. */
export async function readPageHead(head: Head): Promise<PageHead> {
  const withoutTemplate = head.push({ titleTemplate: (title?: string) => title ?? null }, { tagPriority: -1000 })
  const tags = await resolveTags(head).finally(withoutTemplate.dispose)
  const meta = new Map(tags.filter(({ tag }) => tag === 'meta').map(({ props }) => [nameOf(props), props.content]))
  const description = meta.get('description') || meta.get('og:description')
  return {
    title: titleIn(tags) ?? (meta.get('og:title') || titleIn(await resolveTags(head))),
    description: description ? String(description) : undefined,
    metaNames: new Set(meta.keys()),
  }
}
