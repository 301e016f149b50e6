export const rejection = (piece: string, feedback?: string): string =>
  feedback ? `The ${piece} was rejected: ${feedback}` : `The ${piece} was rejected.`;
