import { fetchPage } from '../../test/helpers/route'
import { fresh } from './measure'

/** The share images that `count` different pages issue. */
export async function shareUrls(site, count, page = 'card') {
  const urls = []
  while (urls.length < count) {
    const { pathname, search } = new URL((await fetchPage(site, `/${page}/${fresh()}`)).meta['og:image'], site.url)
    urls.push(site.url + pathname + search)
  }
  return urls
}
