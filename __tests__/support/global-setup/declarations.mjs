import { runScript } from './run-script.mjs';

export default function updateBundlesAndDeclarations() {
  runScript('update-build.mjs', '--declarations');
}
