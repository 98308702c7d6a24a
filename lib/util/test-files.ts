const TEST_FOLDER = /(^|\/)(__tests__|__mocks__|tests?|specs?|mocks?|e2e)\//i;
const TEST_SUFFIX = /[.\-_](test|spec|mock|fake|stub)s?\.[cm]?[jt]sx?$/i;

/** Whether a path is that of a test or a test double, by its folder or its name. */
export const isTestFile = (file: string): boolean =>
  TEST_FOLDER.test(file) || TEST_SUFFIX.test(file);
