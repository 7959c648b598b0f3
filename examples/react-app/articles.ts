const ARTICLES = [
  { title: 'Shipping', text: 'Orders leave within a day. Delivery takes three days, and is free over $40.' },
  { title: 'Returns', text: 'Return unopened tins within 30 days for a full refund.' },
  { title: 'Brewing', text: 'Brew green tea at 75 °C for two minutes, and black tea at 95 °C for four.' },
];

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}{4,}/gu) ?? [];

/** Finds the articles that share a word with the question. Your search index or vector store goes here. */
export async function findArticles(question: string) {
  const asked = new Set(wordsOf(question));
  return ARTICLES.filter(({ title, text }) => wordsOf(`${title} ${text}`).some((word) => asked.has(word)));
}
