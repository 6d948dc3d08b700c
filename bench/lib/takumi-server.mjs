import { createServer } from 'node:http'
import { renderWithTakumi } from './takumi.mjs'

createServer(async (request, response) => {
  const query = new URL(request.url, 'http://localhost').searchParams
  response.writeHead(200, { 'content-type': 'image/png' })
    .end(await renderWithTakumi(query.get('kind') ?? 'flat', Number(query.get('n'))))
}).listen(process.env.PORT, '127.0.0.1')
