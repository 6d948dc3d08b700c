/** `name` may be a pattern. */
export const attributeOf = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]

/** Sets an attribute of a tag that has at least one. */
export const withAttribute = (tag: string, name: string, value: string): string =>
  tag.replace(new RegExp(`\\s${name}\\s*=\\s*(["']).*?\\1`, 's'), ' ').replace(/\s/, () => ` ${name}="${value}" `)
