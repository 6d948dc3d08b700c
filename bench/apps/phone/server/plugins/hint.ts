// A picture's URL is known only once its page has rendered, so Early Hints could come no sooner than this header.
// It is given the phone's own size, which a real hint would have to guess.
export default defineNitroPlugin((nitro) => {
  nitro.hooks.hook('render:response', (response, { event }) => {
    const [, url] = event.path.endsWith('?hint') ? /([^ "]+) 1082w/.exec(response.body) : []
    if (url) response.headers.link = `<${url.replaceAll('&amp;', '&')}>; rel=preload; as=image; fetchpriority=high`
  })
})
