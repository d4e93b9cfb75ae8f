// Modules that rollup.config.mjs supplies.

declare module 'virtual:build' {
  export const VERSION: string;
  /** A hash of the sources, which keeps two builds on one page apart. */
  export const BUILD_HASH: string;
}

declare module 'virtual:processor-source' {
  const source: string;
  export default source;
}

declare module 'virtual:match-worker-source' {
  const source: string;
  export default source;
}
