import { runScript } from './run-script.mjs';

export default function updateBundles() {
  runScript('update-build.mjs');
}
