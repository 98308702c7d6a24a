export {
  // The old one.
  Reader,
  Writer,
  Monitor,
  Store,
} from './store'
