export const names = ['percent change', 'polynomial', 'bell curve', 'z * z + c on a class', 'a cubic on a class'].map(
  (name) => ['compiled', name],
);
