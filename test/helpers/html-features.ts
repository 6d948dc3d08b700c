// One small card for each thing that CSS can paint, 400 x 300.
const row = (css, ...styles) => ({
  css: `main { display: flex; flex-wrap: wrap; gap: 24px; padding: 24px } main > * { width: 96px; height: 96px;
    ${css} }`,
  html: `<main>${styles.map(style => `<div style="${style}"></div>`).join('')}</main>`,
})
const lines = (css, ...parts) => ({
  css: `main { padding: 12px; font-size: 24px } p { margin: 0 0 8px; ${css} }`,
  html: `<main>${parts.map(([style, text = 'Wide words wrap']) => `<p style="${style}">${text}</p>`).join('')}</main>`,
})
const images = (...styles) => ({
  css: 'img { width: 110px; height: 120px; margin: 8px; background: #ddd }',
  html: styles.map(style => `<img src="/photo.png" style="${style}">`).join(''),
})
const LONG = 'A canvas on a page that the server has rendered is a blank hole until its scripts have run'

export const FEATURES = {
  'colours': row(
    'color: teal',
    'background: oklch(62% 0.2 260)',
    'background: color-mix(in oklab, red 30%, transparent)',
    'background: currentcolor',
    'background: hsl(40 90% 50% / 0.5)',
    'background: rgb(from gold r 0 b)',
    'background: light-dark(green, red)',
  ),
  'linear gradients': row(
    '',
    'background: linear-gradient(to bottom right, red, blue)',
    'background: linear-gradient(to right in oklab, blue, yellow)',
    'background: linear-gradient(30deg in oklch longer hue, red, blue)',
    'background: linear-gradient(red, 20%, #00f4)',
    'background: repeating-linear-gradient(45deg, navy 0 10px, gold 10px 20px)',
    'background: linear-gradient(red calc(50% - 9px), transparent)',
  ),
  'radial and conic gradients': row(
    'height: 70px',
    'background: radial-gradient(red, blue)',
    'background: radial-gradient(circle at right 20px top 0, gold, transparent 70%)',
    'background: radial-gradient(40% 20px at 30% 50%, red, teal)',
    'background: conic-gradient(from 45deg, red, gold 25%, blue)',
    'background: repeating-conic-gradient(#000 0 25%, #fff 0 50%) 0 0 / 32px 32px',
    'background: repeating-radial-gradient(circle, red 0 8px, white 8px 16px)',
  ),
  'layers and tiles': row(
    '',
    'background: url(/photo.png) center / cover',
    'background: url(/photo.png) right bottom / contain no-repeat gold',
    'background: url(/photo.png) 0 0 / 40px repeat-x, linear-gradient(red, blue)',
    'background: radial-gradient(navy 4px, transparent 4px) 0 0 / 16px 16px',
    `background: linear-gradient(red 2px, #0000 0), linear-gradient(90deg, red 2px, #0000 0);
      background-size: 20px 20px`,
    'background: linear-gradient(teal, gold) content-box; padding: 12px; border: 4px solid; box-sizing: border-box',
  ),
  'borders': row(
    'box-sizing: border-box',
    'border: 8px solid teal; border-radius: 30px 4px',
    'border: 12px solid; border-color: red gold teal navy',
    'border-left: 10px solid red; border-top: 4px solid navy; border-radius: 20px',
    'border: 9px double; border-radius: 50%',
    'border: 4px dashed navy',
    'border: 8px dotted red',
  ),
  'radii and outlines': row(
    'background: gold',
    'border-radius: 50% / 20%',
    'border-radius: calc(infinity * 1px); height: 50px',
    'border-start-end-radius: 60px',
    'outline: 4px solid navy; outline-offset: 4px; border-radius: 12px',
    'outline: 6px solid red; outline-offset: -20px',
    'border: 4px dashed navy; border-radius: 12px; box-sizing: border-box',
  ),
  'box shadows': row(
    'border-radius: 16px',
    'box-shadow: 0 10px 15px -3px #0008',
    'box-shadow: 8px 8px #000',
    'box-shadow: 0 0 0 4px gold, 0 0 0 8px navy',
    'box-shadow: inset 0 4px 12px red',
    'box-shadow: inset 0 0 0 6px teal; background: gold',
    'box-shadow: 0 0 20px blue; scale: 0.5',
  ),
  'transforms': row(
    'background: linear-gradient(red, blue)',
    'transform: rotate(20deg) scale(0.8)',
    'translate: 10% -12px; rotate: -10deg; scale: 1 0.5',
    'transform: skewX(-15deg)',
    'transform: scaleY(-1) translateX(9px)',
    'rotate: 30deg; transform-origin: top right',
    'transform: matrix(.5, .2, 0, 1, 4, 4)',
  ),
  'filters': row(
    'background: url(/photo.png) center / cover',
    'filter: blur(4px)',
    'filter: grayscale(1) contrast(150%)',
    'filter: drop-shadow(6px 6px 4px red); border-radius: 50%',
    'filter: hue-rotate(90deg) saturate(2)',
    'filter: invert() brightness(0.7)',
    'filter: blur(6px); background: red; opacity: .5',
  ),
  'masks': row(
    'background: navy',
    'mask: linear-gradient(#000, #0000)',
    'mask: radial-gradient(#000 40%, #0000 41%) 0 0 / 50% 50%',
    'mask-image: linear-gradient(#000, #0000), linear-gradient(90deg, #000, #0000); mask-composite: intersect',
  ),
  'opacity and blending': {
    css: `div { position: absolute; width: 120px; height: 120px; background: gold } div div { inset: 40px;
      background: red }`,
    html: `<div style="opacity: .5"><div></div></div><div style="left: 200px"><div style="mix-blend-mode:
      difference"></div></div>
        <div style="top: 170px; isolation: isolate"><div style="mix-blend-mode: multiply;
          background: cyan"></div></div>`,
  },
  'opacity over tiles': {
    html: `<img src="/photo.png" style="padding: 20px; opacity: .5;
      background: radial-gradient(navy 6px, #0000 6px) 0 0 / 16px 16px">`,
  },
  'stacking and overflow': {
    css: 'div { width: 100px; height: 100px } i { position: absolute; width: 150px; height: 60px; background: red }',
    html: `<div style="overflow: hidden; background: gold; border-radius: 30px; position: relative"><i></i></div>
      <div style="overflow: hidden; background: teal"><i style="z-index: 2"></i></div>
      <div style="background: navy"><i style="z-index: -1"></i></div><i style="top: 120px; left: 90px;
        background: green; z-index: 1"></i>
      <div style="position: fixed; right: 0; bottom: 0; background: gray;
        visibility: hidden"><i style="visibility: visible"></i></div>`,
  },
  'images': images(
    'object-fit: cover',
    'object-fit: contain',
    'object-fit: cover; object-position: left; border-radius: 50%',
    'object-fit: none; object-position: 10px 20px',
    'height: auto; border: 4px solid',
    'height: auto; aspect-ratio: 1',
  ),
  'inline SVG': {
    css: 'svg { width: 120px; color: teal; --ink: tomato } .own { fill: gold; stroke: navy; stroke-width: 2 }',
    html: `<svg viewBox="0 0 10 10"><circle cx="5" cy="5" r="4" fill="currentColor"/></svg>
      <svg viewBox="0 0 20 10" class="own"><path d="M2 2h16v6H2z"/></svg>
      <svg height="80" viewBox="0 0 8 8" fill="none"><linearGradient id="a"><stop stop-color="var(--ink)"/>
      <stop offset="1" style="stop-color: oklch(50% .2 260)"/></linearGradient><rect width="8" height="8"
        fill="url(#a)"/></svg>`,
  },
  'fonts': lines(
    '',
    ['font: italic 700 30px/1.2 Lora'],
    ['letter-spacing: -0.05em; font-weight: 900'],
    ['word-spacing: 20px'],
    ['text-transform: uppercase; letter-spacing: 0.1em'],
    ['text-transform: capitalize'],
    ['', 'H<sub>2</sub>O is <b>x</b><sup>2</sup> 😀'],
  ),
  'alignment': lines(
    'font-size: 18px',
    ['text-align: center', LONG],
    ['text-align: right', 'One<br>and two'],
    ['text-align: justify; text-indent: 2em', LONG],
  ),
  'decorations': lines(
    '',
    ['text-decoration: underline', 'Wide words'],
    ['text-decoration: line-through red 4px'],
    ['text-decoration: overline'],
    ['text-decoration: underline 3px gold; text-underline-offset: 8px'],
    ['text-shadow: 2px 3px 4px red, -3px 0 gold'],
    ['font-size: 40px; color: gold; -webkit-text-stroke: 2px navy'],
  ),
  'text over a gradient': lines(
    'font-size: 44px; font-weight: 800; --fill: linear-gradient(90deg, red, blue)',
    ['background: var(--fill); background-clip: text; color: transparent'],
    ['', 'A <span style="background: var(--fill) text; -webkit-text-fill-color: #0000">bright</span> word'],
  ),
  'inline elements': lines(
    'line-height: 2',
    ['', `A <mark style="padding: 4px 12px; border: 2px solid; border-radius: 12px">${LONG.slice(2, 50)}</mark> end`],
    [
      '',
      `A <span style="display: inline-block; padding: 0 12px;
        background: gold">tag</span> and <span style="opacity: .4">less</span>`,
    ],
  ),
  'ellipses': lines(
    'overflow: hidden',
    ['white-space: nowrap; text-overflow: ellipsis', LONG],
    ['display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2', LONG],
    [
      'display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; text-align: center; width: 300px',
      LONG,
    ],
  ),
  'balanced lines': lines(
    'font-size: 18px',
    ['text-wrap: balance', LONG],
    ['text-wrap: balance', LONG.slice(0, 52)],
    ['text-wrap: pretty', LONG.slice(0, 47)],
  ),
  'white space and long words': lines(
    'width: 200px; font-size: 18px',
    ['white-space: pre', ' a   b\n  c'],
    ['white-space: pre-line', 'a   b\n  c'],
    ['', 'Donaudampfschifffahrtsgesellschaft'],
    ['overflow-wrap: break-word', 'A Donaudampfschifffahrtsgesellschaft'],
    ['word-break: break-all', 'A Donaudampfschifffahrtsgesellschaft'],
  ),
  'other scripts': lines(
    '',
    ['direction: rtl', 'مرحبا <b>بالعالم</b> Nuxt 4 وكل من فيه من الناس والقراء'],
    ['', 'A <bdi>שלום עולם!</bdi> 12'],
    ['', '日本語の文章は、単語の間に空白を入れずに折り返されます。'],
  ),
  'generated content and lists': {
    css: `main { font-size: 22px } p::before { content: "No. " attr(id); color: red } p::after { content: "";
      display: block; height: 6px; background: teal }`,
    html: '<main><p id="7"> of ten</p><ol start="9"><li>Nine<li>Ten</ol><ul><li>A point</ul><hr></main>',
  },
  'markers': {
    css: `main { font-size: 28px } li::marker { color: red; font-weight: 700 } ul li::marker { content: "-> " }
      p::marker { content: "No" }`,
    html: '<main><ol start="8"><li>Eight<li>Nine</ol><ul><li>A point</ul><p>No item</p></main>',
  },
  'a block within an inline element': {
    css: `main { padding: 12px; font-size: 24px } p { margin: 8px 0; background: #ddd }
      a { padding: 0 16px; border: 3px solid teal; background: gold; text-decoration: underline }`,
    html: '<main>Before <a>the start <b><p>A block</p></b> the end</a> after</main>',
  },
  'what is reverted': {
    css: `* { margin: 0; font: inherit; color: red } h1 { all: revert } ul { all: unset } p { margin: revert }
      @layer { b { background: gold } } b { background: red; background: revert-layer }`,
    html: '<h1>Large</h1><ul>One</ul><ul>line</ul><p><b>Apart</b></p>',
  },
  'a dark page': {
    theme: 'dark',
    css: `html { color-scheme: light dark; color: light-dark(red, white) }
      @media (prefers-color-scheme: dark) { h1 { background: teal } }`,
    html: '<h1>Night</h1>',
  },
}
