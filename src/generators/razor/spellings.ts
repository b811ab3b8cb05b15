/** How the name in a tag or an attribute and the name of its symbol follow from each other in a rename. */

import type { Spelling } from "../../text/span-map";

/** The same name, though perhaps in another case. */
export const AS_WRITTEN: Spelling = { derived: (written) => written, written: (derived) => derived };

/** An attribute gives the tag's name, so it stays when the symbol is renamed. */
export const independent = (name: string, written: string): Spelling => ({ derived: () => name, written: () => written, isFixed: true });

/** `OrderList` becomes `order-list`, and `HTMLView` becomes `html-view`. */
export const kebabCase = (name: string): string => name.replace(/(?<=[a-zA-Z0-9])(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase();

const without = (suffix: string, name: string): string => (suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name);

/** `@bind-Value` also stands for `ValueChanged`. */
export const withSuffix = (suffix: string): Spelling => ({
  derived: (written) => written + suffix,
  written: (derived) => without(suffix, derived),
});

/** `<order-list>` stands for `OrderListTagHelper`, and `page-size` for `PageSize`. */
export const inKebabCase = (suffix: string): Spelling => ({
  derived: (written) => written.replace(/(?:^|-)(\p{L})/gu, (_, letter: string) => letter.toUpperCase()) + suffix,
  written: (derived) => kebabCase(without(suffix, derived)),
});
