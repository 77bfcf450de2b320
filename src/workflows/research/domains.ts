// Imported on demand. The library is CommonJS, and a bundle gives a dynamic import of it no named exports.
export { getDomain } from 'tldts';
