declare module '#canvas/build' {
  export const build: import('./site/build-info').BuildInfo
}

declare module '#canvas/host' {
  export const host: import('./site/host').Host
}

declare module '#canvas/drawings' {
  export const drawings: Map<string, () => Promise<{ default?: import('./site/named').Named }>>
}

declare module '#canvas/panel' {
  const html: string
  export default html
}
