import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** The programs that the tests drive: the variable that names one, its names on PATH, and its Debian packages. */
export const TOOLS = {
  // The same engine without the browser around it, which opens a page in a third of the time.
  shell: { setting: 'CHROMIUM_PATH', names: ['chromium-headless-shell'], debian: 'chromium-headless-shell' },
  chromium: { setting: 'CHROMIUM_PATH', names: ['chromium', 'chromium-browser', 'google-chrome'], debian: 'chromium' },
  firefox: { setting: 'FIREFOX_PATH', names: ['firefox-esr', 'firefox'], debian: 'firefox-esr' },
  webkit: { setting: 'WEBKIT_DRIVER_PATH', names: ['WebKitWebDriver'], debian: 'webkit2gtk-driver xvfb xauth' },
  redis: { setting: 'REDIS_SERVER_PATH', names: ['redis-server'], debian: 'redis-server' },
}

export function findTool(tool) {
  const { setting, names } = TOOLS[tool]
  const dirs = (process.env.PATH ?? '').split(delimiter)
  return process.env[setting] || names.flatMap(name => dirs.map(dir => join(dir, name))).find(file => existsSync(file))
}

/** With no `executablePath`, Playwright starts the Chromium that it installed. */
export const chromiumOptions = ({ whole = false } = {}) => ({
  executablePath: whole ? findTool('chromium') : findTool('shell') ?? findTool('chromium'),
  args: [
    '--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update',
    '--disable-sync',
  ],
})
