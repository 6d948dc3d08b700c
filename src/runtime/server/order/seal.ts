import { createHmac } from 'node:crypto'

const NONCE_BYTES = 12

const derive = (secret: string, purpose: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(createHmac('sha256', secret).update(purpose).digest())

const keyOf = (secret: string): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', derive(secret, 'seal:key'), 'AES-GCM', false, ['encrypt', 'decrypt'])

/** Encrypts a text. The nonce comes from the text, so every instance makes the same URL of it. */
export async function seal(text: string, secret: string): Promise<Buffer> {
  const iv = derive(secret, `seal:nonce:${text}`).slice(0, NONCE_BYTES)
  const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, await keyOf(secret), Buffer.from(text))
  return Buffer.concat([iv, new Uint8Array(sealed)])
}

/** Nothing if none of the secrets sealed it. */
export async function unseal(sealed: Buffer, secrets: readonly string[]): Promise<string | undefined> {
  const bytes = Uint8Array.from(sealed)
  const method = { name: 'AES-GCM', iv: bytes.slice(0, NONCE_BYTES) }
  for (const secret of secrets) {
    const text = await crypto.subtle.decrypt(method, await keyOf(secret), bytes.slice(NONCE_BYTES)).catch(() => {})
    if (text) return Buffer.from(text).toString()
  }
}
