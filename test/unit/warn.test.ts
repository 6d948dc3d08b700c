import { expect, it, onTestFinished, vi } from 'vitest'
import { warnOnce } from '../../src/runtime/core/warn'

it('limits warnings by their rate, and not for good', () => {
  vi.useFakeTimers()
  const logged = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => void (vi.useRealTimers(), logged.mockRestore()))
  for (let minute = 0; minute < 30; minute++) {
    logged.mockClear()
    for (let index = 0; index < 1000; index++) warnOnce(`Warning ${minute}.${index >> 1}`)
    expect(logged).toHaveBeenCalledTimes(101)
    expect(new Set(logged.mock.calls.flat()).size, 'different messages').toBe(101)
    expect(logged).toHaveBeenLastCalledWith(expect.stringContaining('No more warnings'))
    vi.advanceTimersByTime(60_000)
  }
})
