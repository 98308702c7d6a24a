import { angular } from './angular.ts';
import type { Container } from './container.ts';
import { inversify } from './inversify.ts';
import { nest } from './nest.ts';
import { tsyringe } from './tsyringe.ts';

export const CONTAINERS: Container[] = [nest, angular, inversify, tsyringe];
