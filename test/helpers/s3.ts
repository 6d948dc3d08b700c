import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { listen } from './apps'

/** As much of S3 as unstorage's driver uses, for one bucket. */
export async function startS3() {
  const s3 = { objects: new Map(), requests: [], latency: 100 }
  const server = await listen(async (request, response) => {
    const key = decodeURIComponent(request.url.split('?')[0]).split('/').slice(2).join('/')
    const body = await buffer(request)
    s3.requests.push(`${request.method} ${key}`)
    await sleep(s3.latency, undefined, { ref: false })
    if (request.method === 'PUT') s3.objects.set(key, body)
    if (request.method === 'DELETE') s3.objects.delete(key)
    if (request.method === 'PUT' || request.method === 'DELETE') return response.end()
    if (key) return response.writeHead(s3.objects.has(key) ? 200 : 404).end(s3.objects.get(key))
    const contents = [...s3.objects.keys()].map(name => `<Contents><Key>${name}</Key></Contents>`)
    response.end(`<?xml version="1.0"?><ListBucketResult>${contents.join('')}</ListBucketResult>`)
  })
  return Object.assign(s3, server)
}
