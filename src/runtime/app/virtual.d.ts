declare module '#build/canvas/options.mjs' {
  export const route: string
  export const imageHosts: string[]
  export const hasImageHosts: boolean
  export const placeholder: 'url' | 'inline' | false
  export const placeholderFormat: 'auto' | 'png' | 'webp'
  export const themes: import('../core/themes').Themes
  export const hasThemes: boolean
  /** The global that @nuxtjs/color-mode's script sets, or '' without that module. */
  export const colorModeGlobal: string
}

declare module '#build/canvas/catalog.mjs' {
  export const catalog: import('../core/text/catalog').Catalog
  /** Matches the texts that need the built-in emoji. */
  export const emojiPattern: string
}

declare module '#build/canvas/emoji.mjs' {
  export const emojiSet: import('../core/text/catalog').EmojiSet
}

declare module '#build/canvas/sketches.mjs' {
  export const sketches: Record<string, import('./sketch/info').SketchInfo>
}

declare module '#build/canvas/cards.mjs' {
  export const cards: Record<string, () => Promise<{ default: import('vue').Component }>>
  /** A path that the router has a page for. */
  export const anyPage: string
}

declare module '#build/canvas/sketch-fonts.mjs' {
  export const catalog: import('../core/text/catalog').Catalog
  export const emojiPattern: string
}

declare module '#build/canvas/styles.mjs' {
  /** The app's stylesheets as JSON. In development, only those of every page and of some components. */
  export function loadStyles(modules: string[]): string | Promise<string>
}

declare module '#build/canvas/pictures.mjs' {
  export const routes: Record<import('../core/list/instructions').ImageFormat, string>
  export const ogImage: import('../core/pictures').ShareDefaults | false
}
