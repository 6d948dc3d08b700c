import { toContainer, toItem } from '../src/runtime/core/scene/items'
import { layOut } from '../src/runtime/core/flex/place'
import { build, start } from '../test/helpers/apps'
import { call, race, row } from './lib/measure'
import { shareUrls } from './lib/pages'

const ours = await start((await build('bench/apps/canvas', { name: 'bench-canvas' })).output)
const peer = await start((await build('bench/apps/og', { name: 'bench-og' })).output)
try {
  const urls = [await shareUrls(ours, 330, 'boxed'), await shareUrls(peer, 330)]
  const times = await race(urls.map(list => () => call(list.pop())), { block: 30 })
  row('An uncached card as a Vue component, against nuxt-og-image with takumi', 'ms', ...times, { most: 0.5 })
}
finally {
  await Promise.all([ours.stop(), peer.stop()])
}

const leaf = () => toItem({ flexGrow: 1 }, { leastWidth: 5, mostWidth: 50, heightAt: width => 500 / width })
const box = (props, children) => toItem(props, toContainer(props, children))
const wide = count => box({ flexWrap: 'wrap' }, Array.from({ length: count }, () => box({ padding: 2 }, [leaf()])))
const deep = depth => depth ? box({ flexDirection: depth % 2 ? 'row' : 'column' }, [deep(depth - 1), leaf()]) : leaf()
const layingOut = (make, size) => () => layOut(make(size), { width: 9000, height: 9000 }, 9000)
row('Laying out 5,000 boxes, against 500', 'ms', ...await race([layingOut(wide, 5000), layingOut(wide, 500)]))
row('Laying out boxes 200 deep, against 20', 'ms', ...await race([layingOut(deep, 200), layingOut(deep, 20)]))
