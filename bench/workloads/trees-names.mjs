export const names = ['a + b * c', 'with literals', 'with a wrapper'].map((name) => ['trees', name]);
