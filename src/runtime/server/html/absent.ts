// What `#canvas/html` is, in an app whose cards are all of shapes, so that its server carries none of this folder.
export function listOfHtml(): never {
  throw new Error('This app was built without a card in HTML')
}
