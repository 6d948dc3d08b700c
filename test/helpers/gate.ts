import { listen } from './apps'

/** Stands before a site and holds its scripts back, as the other suites have Playwright do. */
export async function gateBefore(site) {
  let scriptsMayRun = Promise.withResolvers()
  let entry
  const gate = await listen(async (request, response) => {
    // The first holds up the rest, and leaves the browser connections for the picture.
    if (request.url.endsWith('.js')) entry ??= request.url
    if (request.url === entry) await scriptsMayRun.promise
    const answer = await site.fetch(request.url)
    const headers = { 'content-type': answer.headers.get('content-type'), 'cache-control': 'no-store' }
    response.writeHead(answer.status, headers).end(await answer.bytes())
  })
  return { ...gate, hold: () => void (scriptsMayRun = Promise.withResolvers()), release: () => scriptsMayRun.resolve() }
}
