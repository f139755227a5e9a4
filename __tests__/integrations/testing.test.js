// The package suite runs the same cases in Vitest, in Jest 29, and in Jest 30 with the set-up file from the start.
import { describeComparisons } from '../support/testing/comparisons';
import { describeSetUp } from '../support/testing/with-set-up';

describe('with no set-up', () => describeComparisons(({ message }) => message));

describe('with proto-ops/testing', () => {
  beforeAll(() => void require('proto-ops/testing'));
  describeSetUp();
});
