/** Without API Extractor, {@link Store.list} resolves as it is. */
export const stats = () => 0;
