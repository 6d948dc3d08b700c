// What the browser's build of a site without themes gets in place of theme.ts.
export const activeTheme = (): string => ''

export const colorsOf = (): undefined => undefined
