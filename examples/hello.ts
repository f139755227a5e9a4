// Builds a tree, then evaluates it. Nothing is printed until the last line.
import { evaluate, terminal } from 'proto-ops';
import { proto } from 'proto-ops/macro';
import { out } from './lib/output';

const greeting = proto(((terminal(out) << 'hello') << ',') << ' world');
evaluate(greeting);
