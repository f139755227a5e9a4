export const names = ['Rosenbrock', 'a neuron', '30 shared steps'].map((name) => ['gradient', name]);
