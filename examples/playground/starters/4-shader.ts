'use proto';
import { cos, sin, time, uv, vec3 } from 'three/tsl';
import 'proto-ops/tsl';

const p = uv() * 2 - 1;
const r = p.length();
const wave = sin(r * 18 - time * 2 + p.x * 4) / 2 + 0.5;
const palette = cos(r * 4 + vec3(0, 2, 4)) / 2 + 0.5;

r < 0.95 ? palette * wave ** 2 : vec3(0.01);
