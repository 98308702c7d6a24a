// Keeps Ctrl-C and similar signals from ending the process while the user's files are in between
// two states. Node does not end the process on a signal that has a listener.
import { setImmediate } from 'node:timers/promises';
import { RefusedError } from '../util/errors.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Returns the function that stops the listening. */
function listenForSignals(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of SIGNALS) {
    process.on(signal, listener);
  }
  return () => {
    for (const signal of SIGNALS) {
      process.off(signal, listener);
    }
  };
}

/** Runs synchronous work that a signal must not cut short. */
export function outlastingSignals<T>(work: () => T): T {
  const stopListening = listenForSignals(() => undefined);
  try {
    return work();
  } finally {
    stopListening();
  }
}

/**
 * Runs work that must clean up before the process ends. A signal aborts the work. Once the work has
 * settled, the signal is raised again, unless the program that called us listens for it too.
 */
export async function interruptible<T>(work: (interrupt: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const stopListening = listenForSignals((signal) => {
    received = signal;
    controller.abort(new RefusedError(`${signal} stopped the run. Every file is as it was.`));
  });
  const [outcome] = await Promise.allSettled([work(controller.signal)]);
  // A signal from the last synchronous stretch is heard only after a full turn of the event loop.
  await setImmediate();
  await setImmediate();
  stopListening();
  if (received && !process.listenerCount(received)) {
    process.kill(process.pid, received);
  }
  controller.signal.throwIfAborted();
  if (outcome.status === 'rejected') {
    throw outcome.reason;
  }
  return outcome.value;
}
