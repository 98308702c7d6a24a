export const isTestFile = (file: string): boolean =>
  /(^|\/)(__tests__|__mocks__|tests?|specs?|mocks?|e2e)\/|[.\-_](test|spec|mock|fake|stub)s?\.[cm]?[jt]sx?$/i.test(
    file,
  );
