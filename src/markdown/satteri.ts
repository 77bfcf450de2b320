// For dynamic import, which would otherwise keep all that the library offers.
export { markdownToMdast } from 'satteri';
