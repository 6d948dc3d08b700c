import { mountSuspended } from '@nuxt/test-utils/runtime'
import { describe, expect, it } from 'vitest'
import { CanvasRenderer } from '#components'

// Markup only: this environment has no pixels. What is painted is tested in Chromium, under test/e2e.
describe('<CanvasRenderer>', () => {
  it('renders a canvas of the default size, and asks for no placeholder in the browser', async () => {
    const wrapper = await mountSuspended(CanvasRenderer)
    expect(wrapper.find('canvas').attributes()).toMatchObject({ width: '300', height: '150' })
    expect(wrapper.find('canvas').attributes('role'), 'the role without alt').toBeUndefined()
    expect(wrapper.find('img').exists()).toBe(false)
  })

  it('follows its size props', async () => {
    const wrapper = await mountSuspended(CanvasRenderer, { props: { width: 40, height: 30 } })
    expect(wrapper.find('canvas').attributes()).toMatchObject({ width: '40', height: '30' })
    await wrapper.setProps({ width: 80 })
    await expect.poll(() => wrapper.find('canvas').element.width).toBe(80)
  })

  it('says in data-status that it cannot paint here, with text and images too, and throws nothing', async () => {
    const drawInstructions = [
      { type: 'fillText', text: 'Hi', x: 0, y: 9 }, { type: 'drawImage', src: '/a.png', x: 0, y: 0 },
    ]
    const wrapper = await mountSuspended(CanvasRenderer, { props: { drawInstructions } })
    await expect.poll(() => wrapper.attributes('data-status')).toBe('error')
    expect(wrapper.emitted('error').map(([error]) => error.message)).toEqual(['The canvas has no 2D context'])
  })

  it('names the canvas with alt, and passes attributes to its root', async () => {
    const wrapper = await mountSuspended(CanvasRenderer, {
      props: { alt: 'A "chart"' },
      attrs: { class: 'mine' },
      slots: { overlay: () => 'Above' },
    })
    expect(wrapper.find('canvas').attributes()).toMatchObject({ 'role': 'img', 'aria-label': 'A "chart"' })
    expect(wrapper.classes()).toContain('mine')
    expect(wrapper.text()).toBe('Above')
  })
})
