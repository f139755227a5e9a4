import { lowerSource } from '../lower-source';
import { readSource } from '../read-source';

export interface Bun {
  plugin(plugin: {
    name: string;
    setup(builder: { onLoad(options: { filter: RegExp }, load: (file: { path: string }) => object): void }): void;
  }): void;
}

export function hookBun(bun: Bun): void {
  bun.plugin({
    name: 'proto-ops',
    setup(builder) {
      builder.onLoad({ filter: /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/ }, ({ path }) => {
        const source = readSource(path);
        const lowered = lowerSource({ source, file: path, format: 'detect', keepsLines: true });
        return { contents: lowered?.code ?? source };
      });
    },
  });
}
