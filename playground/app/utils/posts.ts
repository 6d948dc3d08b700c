export const posts = [
  {
    slug: 'no-blank-hole',
    title: 'No more blank holes where the canvas goes',
    tag: 'Rendering',
    hue: 18,
    body: 'A canvas is empty until a script paints it. Here the server draws the same list first and sends it '
      + 'as an image, which stays until the canvas has painted.',
  },
  {
    slug: 'odd-titles',
    title: '100% of "odd" titles survive: #hash, a/b & emoji 🎉',
    tag: 'Share images',
    hue: 262,
    body: 'The props of a card are packed and signed, so no character in a title can break its URL. '
      + 'Look for og:image in this page\'s source.',
  },
  {
    slug: 'long-titles',
    title: 'When a title goes on for much longer than anyone planned, the card first shrinks it to fit, '
      + 'and only then reaches for an ellipsis',
    tag: 'Text',
    hue: 172,
    body: 'A textBox wraps its text, shrinks it down to a size that you choose, and cuts what is still left over.',
  },
]
