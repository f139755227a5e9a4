// Prints a digest of each shader that three.js builds from its materials, its TSL functions and its add-ons.
// `addons` has the exports of each add-on, by its path.
import { createHash } from 'node:crypto';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';

const { color, float, Fn, pass, texture, uniform, uv, vec3, vec4 } = TSL;
const [scene, camera] = [new THREE.Scene(), new THREE.PerspectiveCamera()];
const map = () => Object.assign(new THREE.DataTexture(new Uint8Array(4), 1, 1), { needsUpdate: true });

function shaderOf(material, lights = []) {
  const options = { _bindings: undefined, hasFeature: () => false, hasCompatibility: () => true };
  const renderer = Object.assign(new THREE.WebGPURenderer({ canvas: { style: {} } }), options);
  renderer.backend.renderer = renderer;
  renderer.shadowMap.enabled = true;
  const mesh = Object.assign(new THREE.Mesh(new THREE.PlaneGeometry(), material), { receiveShadow: true });
  const builder = renderer.backend.createNodeBuilder(mesh, renderer);
  Object.assign(builder, { scene, camera, material, lightsNode: TSL.lights(lights) }).build();
  return builder.vertexShader + builder.fragmentShader;
}

/** An effect draws with materials of its own, which it sets up while it is built. */
function shadersOfNode(node) {
  const main = shaderOf(Object.assign(new THREE.NodeMaterial(), { fragmentNode: Fn(() => vec4(node))() }));
  const own = Object.values(node).flatMap((part) => (Array.isArray(part) ? part : [part]));
  return [main, ...own.filter((part) => part?.isNodeMaterial).map((material) => shaderOf(material))].join();
}

const image = () => texture(map());
const made = () => Fn(() => uv().x.mul(2))();
const argumentLists = [
  () => [],
  () => [image()],
  () => [image(), made()],
  () => [image(), image(), camera],
  () => [image(), image(), image(), camera],
  () => [image(), image(), image(), { camera, metalnessNode: made(), roughnessNode: float(0.5) }],
  () => [scene, camera],
  () => [pass(scene, camera).getTextureNode(), uniform(0.5), uv().x.greaterThan(0.5)],
  () => [uv(), float(2), made()],
  () => [vec3(uv(), 1), made(), float(2), float(0.5)],
];

const lights = () =>
  [THREE.DirectionalLight, THREE.PointLight, THREE.SpotLight, THREE.HemisphereLight, THREE.AmbientLight].map(
    (Light, index) => Object.assign(new Light(), { castShadow: index < 3 }),
  );

const features = [
  () => ({}),
  () => ({
    map: map(),
    normalMap: map(),
    aoMap: map(),
    alphaTest: 0.5,
    clearcoat: 1,
    sheen: 1,
    iridescence: 1,
    anisotropy: 1,
  }),
  () => ({
    colorNode: color(0xff0000).mul(made()),
    opacityNode: made(),
    maskNode: uv().x.greaterThan(0.5),
    positionNode: vec3(made()),
  }),
];

/** These take a plain number where the lists have a node, and make nonsense of one with no complaint. */
const takesNumbers = /^(?:uv|vertexColor|array|(?:premultiplied)?gaussianBlur)$/i;

function* builds(addons) {
  for (const [name, Material] of Object.entries(THREE).filter(([key]) => /NodeMaterial$/.test(key)))
    for (const [index, feature] of features.entries())
      yield [`${name} ${index}`, () => shaderOf(Object.assign(new Material(), feature()), lights())];
  const isMaker = ([name, value]) =>
    typeof value === 'function' && /^[a-z]/.test(name) && !/^(?:add[A-Z]|setCurrent)/.test(name);
  for (const [path, exported] of [['tsl', TSL], ...Object.entries(addons)]) {
    for (const [name, value] of Object.entries(exported)) {
      if (value?.isNode && typeof value === 'object') yield [`${path} ${name}`, () => shadersOfNode(value)];
      if (value?.prototype?.isMesh || value?.prototype instanceof THREE.Mesh)
        yield [
          `${path} ${name}`,
          () => shaderOf(new value(new THREE.PlaneGeometry(), { waterNormals: map() }).material),
        ];
      if (isMaker([name, value]))
        for (const [index, list] of argumentLists.slice(0, takesNumbers.test(name) ? 1 : Infinity).entries())
          yield [`${path} ${name} ${index}`, () => shadersOfNode(value(...list()))];
    }
  }
}

/** `wanted` has the names to build. Without it, all that three.js builds with no complaint are kept. */
export function digests(addons, wanted) {
  const found = {};
  let complaint;
  console.warn = () => {};
  console.error = (...words) => (complaint = words.join(' '));
  for (const [name, build] of builds(addons)) {
    if (wanted && !(name in wanted)) continue;
    complaint = undefined;
    try {
      // These names count the nodes that were ever made.
      const text = build().replace(/(NodeBuffer_|buffer|StructType|fn)\d+/g, '$1');
      found[name] = complaint ?? (process.env.SHOW ? text : createHash('sha1').update(text).digest('hex'));
    } catch (error) {
      found[name] = complaint = process.env.SHOW ? error.stack : String(error);
      TSL.setCurrentStack(null);
    }
    if (complaint && !wanted) delete found[name];
  }
  return found;
}
