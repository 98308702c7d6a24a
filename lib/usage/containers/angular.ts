// Angular compiles a factory for each constructor from that constructor's own parameters, with or
// without metadata.
import type { Container } from './container.ts';

export const angular: Container = {
  modules: /^@angular\/core$/,
  tokenDecorator: 'Inject',
  optOuts: ['Attribute'],
  subclassesInheritTokens: false,
};
