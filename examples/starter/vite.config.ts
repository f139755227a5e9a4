import protoOps from 'proto-ops/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [protoOps()] });
