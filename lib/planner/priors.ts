// The weights that are set by hand, and that the fit takes as given. The reviewed types say little
// about these features: they have no doc comments, stubs or history, and nearly all of them have a
// handful of consumers.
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
