import type { injectHead } from '#app/composables/head'
import type { IssuedPicture } from '../../core/bridge'

export type Head = ReturnType<typeof injectHead>
type Naming = { property?: string, name?: string }
export type Tag = ({ property: string } | { name: string }) & { content: string, processTemplateParams?: false }

export interface SharedPicture extends IssuedPicture {
  alt?: string
}

const OF_THE_SHARE_IMAGE = /^(?:og:image|twitter:image|twitter:card)/
/** The tags whose content can be long. */
const BULKY = new Set(['style', 'script', 'link', 'noscript'])

export const nameOf = ({ property, name }: Naming): string => property ?? name ?? ''

/** The head would fill in a `%s`, and writes an `&amp;` as it is, which a parser then reads as `&`. */
const asTyped = (text: string): Pick<Tag, 'content' | 'processTemplateParams'> =>
  ({ content: String(text).replace(/&(?=[#a-z])/gi, '&amp;'), processTemplateParams: false })

export const openGraphTags = ({ url, width, height, type, alt }: SharedPicture): Tag[] => [
  { property: 'og:image', content: url },
  { property: 'og:image:width', content: `${width}` },
  { property: 'og:image:height', content: `${height}` },
  ...type ? [{ property: 'og:image:type', content: type }] : [],
  ...alt ? [{ property: 'og:image:alt', ...asTyped(alt) }] : [],
]

export const twitterTags = ({ url, alt }: SharedPicture): Tag[] => [
  { name: 'twitter:card', content: 'summary_large_image' },
  { name: 'twitter:image', content: url },
  ...alt ? [{ name: 'twitter:image:alt', ...asTyped(alt) }] : [],
]

/**
 * Slack reads only the first 32 KB of a page, and inline styles come early. The tags are moved once the head is
 * resolved: a `tagPriority` would also make them win over a later `useSeoMeta({ ogImage })`. `further` follow them.
 */
export function placeShareTags(head: Head, further: Tag[]): void {
  head.hooks?.hook('tags:afterResolve', ({ tags }) => {
    type Resolved = typeof tags[number]
    const firstBulky = tags.findIndex(({ tag }) => BULKY.has(tag))
    const rest = firstBulky < 0 ? [] : tags.splice(firstBulky)
    const isShared = ({ tag, props }: Resolved): boolean => tag === 'meta' && OF_THE_SHARE_IMAGE.test(nameOf(props))
    const added = further.map((tag): Resolved =>
      ({ tag: 'meta', props: { property: nameOf(tag), content: tag.content } }))
    tags.push(...rest.filter(isShared), ...added, ...rest.filter(tag => !isShared(tag)))
  })
}
