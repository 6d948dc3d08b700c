import type { H3Event } from 'h3'
import type { OnGone } from '../order/order'

export const whenClientLeaves = ({ node: { req, res } }: H3Event): OnGone => (leave) => {
  if (req.socket?.destroyed) return leave()
  // Not every host's response is Node's own.
  res.once?.('close', () => {
    if (!res.writableEnded) leave()
  })
}
