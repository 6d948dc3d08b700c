export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun']

const BY_MONTH: [customer: string, product: string, euros: number][][] = [
  [['Hut at the Pass', 'Green tea', 420], ['Café Lindner', 'Espresso', 780]],
  [['Corner Books', 'Chai', 350], ['Café Lindner', 'Espresso', 810], ['Hotel Miramar', 'Earl Grey', 640]],
  [['Hut at the Pass', 'Green tea', 510], ['Studio North', 'Filter coffee', 930]],
  [['Hotel Miramar', 'Earl Grey', 720], ['Café Lindner', 'Espresso', 860], ['Corner Books', 'Chai', 590]],
  [['Studio North', 'Cold brew', 1240], ['Hotel Miramar', 'Iced tea', 980], ['Corner Books', 'Chai', 610]],
  [['Café Lindner', 'Cold brew', 1390], ['Hut at the Pass', 'Iced tea', 1060]],
]

export const orders = BY_MONTH.flatMap((rows, index) =>
  rows.map(([customer, product, euros]) => ({ month: MONTHS[index]!, customer, product, euros })))

export const monthlyEuros = BY_MONTH.map(rows => rows.reduce((sum, [, , euros]) => sum + euros, 0))

export const inEuros = (amount: number) => `€${amount.toLocaleString('en-GB')}`
