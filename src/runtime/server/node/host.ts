import { join } from 'node:path'
import { useSettings } from '../site/settings'
import { CHILD_FILE } from './pool/messages'
import { Pool } from './pool/pool'

let pool: Pool | undefined

export const usePool = (): Pool => pool ??= new Pool(join(useSettings().supportDir, CHILD_FILE), useSettings().drawingSetup)

export const closePool = (): void => pool?.close()
