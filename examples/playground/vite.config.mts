export default {
  worker: { format: 'es' },
  // The dependency scan does not look into workers, and finding these later would reload the page.
  optimizeDeps: {
    include: ['@babel/standalone', '@jridgewell/trace-mapping', 'decimal.js', 'highs', 'three/tsl', 'three/webgpu'],
  },
};
