// npm runs this after an install in the checkout, before it packs, and when it installs from a git URL.
import { build, hasBuildTools, install } from './checkout.mjs';

if (!hasBuildTools()) {
  // A global install from git brings no dev dependencies, and by default links to a clone that npm then deletes.
  const { npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
  if (isGlobal === 'true' && copies !== 'true') {
    console.error('gatewright: add --install-links to this global install. Without it npm leaves a broken link.');
    process.exit(1);
  }
  install();
}
build();
