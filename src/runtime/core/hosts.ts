type Address = Pick<URL, 'protocol' | 'hostname' | 'port'>

const matches = (host: string, allowed: string): boolean =>
  allowed.startsWith('*.') ? host.endsWith(allowed.slice(1)) : host === allowed

/** Whether `imageHosts` allows a URL. An entry with a port allows that port alone; `*.` stands for any subdomain. */
export function isAllowedHost({ protocol, hostname, port }: Address, imageHosts: readonly string[]): boolean {
  if (protocol !== 'http:' && protocol !== 'https:') return false
  const defaultPort = protocol === 'https:' ? '443' : '80'
  const withPort = `${hostname}:${port || defaultPort}`
  return imageHosts.some(allowed => matches(hostname, allowed) || matches(withPort, allowed))
}
