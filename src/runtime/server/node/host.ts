import { join } from 'node:path'
import { useSettings } from '../site/settings'
import { WORKER_FILE } from './pool/messages'
import { Pool } from './pool/pool'

let pool: Pool | undefined

export const usePool = (): Pool => pool ??= new Pool(join(useSettings().supportDir, WORKER_FILE), useSettings().renderer)

export const closePool = (): void => pool?.close()
