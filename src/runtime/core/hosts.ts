/** Whether `imageHosts` allows a URL. An entry with a port allows that port alone; `*.` stands for any subdomain. */
export function isAllowedHost(url: { protocol: string, hostname: string, port: string }, imageHosts: readonly string[]): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80')
  return /^https?:$/.test(url.protocol) && [url.hostname, `${url.hostname}:${port}`].some(host =>
    imageHosts.some(allowed => allowed.startsWith('*.') ? host.endsWith(allowed.slice(1)) : host === allowed))
}
