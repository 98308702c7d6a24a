export {
  // The old one.
  Store,
} from './store'
