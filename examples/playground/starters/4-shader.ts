'use proto';
import { cos, sin, time, uv, vec3 } from 'three/tsl';
import 'proto-ops/tsl';

const p = uv() * 2 - 1;
const radius = p.length();
const wave = sin(radius * 18 - time * 2 + p.x * 4) * 0.5 + 0.5;
const palette = 0.5 + 0.5 * cos(radius * 4 + vec3(0, 2, 4));

radius < 0.95 ? palette * wave ** 2 : vec3(0.01);
