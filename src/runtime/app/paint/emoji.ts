// Loaded only by pages whose text has emoji. Lists and sketches share it, so it imports the code of neither.
import { emojiSet } from '#build/canvas/emoji.mjs'
import { familyOf } from '../../core/emoji/set'
import { createSpeller } from '../../core/emoji/spell'

export const family = familyOf(emojiSet)
export const spell = createSpeller(emojiSet)
