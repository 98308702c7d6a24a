// Nest reads tokens with Reflect.getMetadata, which looks up the prototype chain.
import type { Container } from './container.ts';

export const nest: Container = {
  modules: /^@nestjs\/common$/,
  tokenDecorator: 'Inject',
  optOuts: [],
  subclassesInheritTokens: true,
};
