// Makes a clone ready to run: installs what the lock file names, and builds if the source is newer than the build.
import { build, install, isBuilt, isInstalled } from './checkout.mjs';

if (!isInstalled()) install();
if (!isBuilt()) build();
