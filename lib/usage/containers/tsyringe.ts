// tsyringe keeps the tokens as each class's own metadata.
import type { Container } from './container.ts';

export const tsyringe: Container = {
  modules: /^tsyringe$/,
  tokenDecorator: 'inject',
  optOuts: [],
  subclassesInheritTokens: false,
};
