// For dynamic import. Once bundled, the library itself would offer its names only under `default`.
export { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, stringify } from 'yaml';
