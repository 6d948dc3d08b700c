import { join } from 'node:path'
import { useSettings } from '../settings'
import { WORKER_FILE } from './messages'
import { Pool } from './pool'

let pool: Pool | undefined

export const usePool = (): Pool => pool ??= new Pool(join(useSettings().supportDir, WORKER_FILE), useSettings().renderer)

export const closePool = (): void => pool?.close()
