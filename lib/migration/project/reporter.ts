// How a call tells its caller of its progress and its warnings.

export interface Listeners {
  /** Hears what the call is about to do, such as "Analysing Store". */
  onProgress?: (activity: string) => void;
  onWarning?: (message: string) => void;
  /** Stops the call before its next activity. Once files are being written, the call finishes. */
  signal?: AbortSignal;
}

export interface Reporter {
  /** The warnings of this call so far. */
  warnings: string[];
  /** Reports a warning, unless this call has reported the same one already. */
  warn: (message: string) => void;
  /** Announces the next activity. It throws if the caller has aborted the call. */
  progress: (activity: string) => void;
}

export function createReporter({ onWarning, onProgress, signal }: Listeners): Reporter {
  const warnings: string[] = [];
  return {
    warnings,
    warn(message) {
      if (!warnings.includes(message)) {
        warnings.push(message);
        onWarning?.(message);
      }
    },
    progress(activity) {
      signal?.throwIfAborted();
      onProgress?.(activity);
    },
  };
}
