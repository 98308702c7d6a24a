export type { Reader, Writer } from './store';
