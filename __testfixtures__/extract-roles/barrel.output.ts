export {
  Reader,
  Monitor,
  // The old one.
  Store,
  Writer,
} from './store'
