// The weights that are set by hand. The reviewed types have no doc comments, stubs or history, and each has some
// consumers and few have many, so they say little or nothing of these features. The fit takes them as given.
import type { Weights } from './logistic.ts';

export const PRIORS: Weights = {
  pair: {
    sharedDocs: 1,
    sharedConcept: 0.8,
    sameStubs: 0.3,
    otherStubs: -2.5,
    sameCircle: 3,
    otherCircle: -3,
    changedTogether: 1,
  },
  name: {},
  group: { runWithoutConsumers: 2, ownConsumers: 6, crossesCircles: -3, partlyStubbed: -4 },
};
