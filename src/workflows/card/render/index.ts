// Import this dynamically: the server's start needs none of it.
export { updateGallery } from './gallery.ts';
export { type Rendered, renderCard } from './page.ts';
