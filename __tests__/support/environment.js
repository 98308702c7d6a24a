// Jest's environment for Node, changed so that a worker does not pay again for each test file.
// Each file gets a new VM context. The libraries in shared-libraries.js stay outside of it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import vm from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// No test uses the network, and each Node process would take 50 ms to read these certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const SHARED_CLASSES = ['Error', 'Map', 'RangeError', 'RegExp', 'Set', 'SyntaxError', 'TypeError'];

const BUSY_GLOBALS = 'Array, Boolean, JSON, Map, Math, Number, Object, Set, String, WeakMap';

/** Makes `instanceof` hold for what a shared library makes, as it does outside Jest. */
function acceptOuterInstances(inner, outer) {
  const isInstance = Function.prototype[Symbol.hasInstance];
  Object.defineProperty(inner, Symbol.hasInstance, {
    value(made) {
      // A subclass inherits this method, and must not accept the instances of its base.
      return isInstance.call(this, made) || (this === inner && made instanceof outer);
    },
  });
}

/**
 * Jest makes an `AsyncLocalStorage` for each test file, and never disables it. Node 20 would keep
 * the file's whole context alive through it, and visit it for every later promise.
 */
const storagesInUse = new Set();
const run = Reflect.get(AsyncLocalStorage.prototype, 'run');
AsyncLocalStorage.prototype.run = function (...args) {
  storagesInUse.add(this);
  return run.apply(this, args);
};

export default class Environment extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.requireInWorker = createRequire(import.meta.url);
    for (const name of SHARED_CLASSES) {
      acceptOuterInstances(this.global[name], globalThis[name]);
    }
    // In a VM context, each read of a global is a slow call into Node. A constant is not.
    vm.runInContext(`const { ${BUSY_GLOBALS} } = globalThis;`, this.context);
  }

  async teardown() {
    for (const storage of storagesInUse) {
      storage.disable();
    }
    storagesInUse.clear();
    await super.teardown();
  }
}
