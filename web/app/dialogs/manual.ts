/** The pages of the manual as HTML, put here by the build, which makes a file of its own of this. */
declare const MANUAL: Readonly<Record<string, string>>;

export const pages = MANUAL;
