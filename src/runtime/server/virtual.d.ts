declare module '#canvas/build' {
  export const build: import('./site/build-info').BuildInfo
}

declare module '#canvas/host' {
  export const host: import('./site/host').Host
}

declare module '#canvas/wasm' {
  export const packages: import('./wasm/packages').Packages
  export const fonts: import('./wasm/setup').WasmSetup['fonts']
  export const assetSource: import('./wasm/assets').AssetSource
  export const waitUntil: import('./site/host').Host['waitUntil']
  /** Their sizes, by path. */
  export const publicFiles: Record<string, number>
}

declare module '#canvas/drawings' {
  export const drawings: Map<string, () => Promise<{ default?: import('./site/named').Named }>>
}

declare module '#canvas/panel' {
  const html: string
  export default html
}
