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

declare module '#canvas/html' {
  export const listOfHtml: typeof import('./html/list').listOfHtml
}

declare module '#canvas/panel' {
  const html: string
  export default html
}

declare module '#canvas/nitro' {
  export const nitro: import('./site/exchange').Nitro
}

// Nitro 3, which is not among this project's packages. The install tests run the real one.
declare module 'nitro/app' {
  export function useNitroApp(): {
    fetch: (request: Request) => Response | Promise<Response>
    captureError?: (error: Error, context: object) => void
  }
  export function useNitroHooks(): import('./site/exchange').Hooks
  export function getRouteRules(method: string, path: string): { routeRules?: Record<string, unknown> }
}

declare module 'nitro/kv' {
  export function useKV(base?: string): import('./site/exchange').Storage
}

declare module 'nitro/runtime-config' {
  export function useRuntimeConfig(): object
}
