'use proto';
import { terminal } from 'proto-ops';

// On terminals, operators build a tree.
const sqrt = terminal(Math.sqrt);
const a = terminal(3);
const b = terminal(4);

sqrt(a * a + b ** 2) - 1;
