// Inversify hands a base's tokens down: up to version 6 always, and from 7 with @injectFromBase.
import type { Container } from './container.ts';

export const inversify: Container = {
  modules: /(^|\/)inversify$/,
  tokenDecorator: 'inject',
  optOuts: ['unmanaged'],
  subclassesInheritTokens: true,
};
