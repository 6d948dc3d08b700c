import type { injectHead } from '#app/composables/head'
import type { IssuedPicture } from '../../core/bridge'

type Tag = ({ property: string } | { name: string }) & { content: string | number, processTemplateParams?: false }

const OF_THE_SHARE_IMAGE = /^(?:og:image|twitter:image|twitter:card)/
/** The tags whose content can be long. */
const BULKY = new Set(['style', 'script', 'link', 'noscript'])

/** The head would fill in a `%s`, and writes an `&amp;` as it is, which a parser then reads as `&`. */
const asTyped = (text: string): Pick<Tag, 'content' | 'processTemplateParams'> =>
  ({ content: text.replace(/&(?=[#a-z])/gi, '&amp;'), processTemplateParams: false })

export function shareTagsFor({ url, width, height, type }: IssuedPicture, alt?: string): Tag[] {
  const described = alt ? asTyped(String(alt)) : undefined
  return [
    { property: 'og:image', content: url },
    { property: 'og:image:width', content: width },
    { property: 'og:image:height', content: height },
    ...type ? [{ property: 'og:image:type', content: type }] : [],
    { name: 'twitter:card', content: 'summary_large_image' },
    { name: 'twitter:image', content: url },
    ...described ? [{ property: 'og:image:alt', ...described }, { name: 'twitter:image:alt', ...described }] : [],
  ]
}

/**
 * Slack reads only the first 32 KB of a page, and inline styles come early. The tags are moved once the head is
 * resolved: a `tagPriority` would also make them win over a later `useSeoMeta({ ogImage })`.
 */
export function putShareTagsFirst(head: ReturnType<typeof injectHead>): void {
  head.hooks?.hook('tags:afterResolve', ({ tags }) => {
    const firstBulky = tags.findIndex(({ tag }) => BULKY.has(tag))
    const rest = firstBulky < 0 ? [] : tags.splice(firstBulky)
    const isShared = ({ tag, props }: typeof tags[number]): boolean =>
      tag === 'meta' && OF_THE_SHARE_IMAGE.test(props.property ?? props.name ?? '')
    tags.push(...rest.filter(isShared), ...rest.filter(tag => !isShared(tag)))
  })
}
