// Infers the shader type of a staged variable from all the values that are assigned to it.
//
//   let sum = 0;
//   for (let i = 0; i < count; i++) sum += colour;   // `sum` is a vec3.
//
// The type of `sum + colour` depends on the type of `sum` itself. So inference starts with a guess from the initial
// value, and works out the types again and again until they stop changing.
import { ProtoError } from '../../../runtime/index';
import { tsl, type Builder, type NodeData } from '../internals';
import { isNode } from '../nodes';
import { withWrappedMethod } from '../wrap-method';
import { stateOf, type StagedVariable } from './builder-state';

/** A plain number has no shader type. It gets one of these, which shows the component types that can hold it. */
const plainNumberTypes = ['natural', 'negative', 'unsigned', 'fraction'];

const isPlainNumberType = (type: string): boolean => plainNumberTypes.includes(type);

/** Whether a variable can have this type. A texture or `void`, for example, cannot be stored. */
export const isStorableType = (type: string): boolean => /^(?:float|u?int|bool|[iub]?vec\d|mat\d)$/.test(type);

function typeOfValue(builder: Builder, value: unknown): string {
  if (typeof value === 'number') {
    if ((value | 0) === value) return value < 0 ? 'negative' : 'natural';
    return value >>> 0 === value ? 'unsigned' : 'fraction';
  }
  const node = isNode(value) ? value : tsl.nodeObject(value);
  const type = node.getNodeType(builder);
  return type === 'color' ? 'vec3' : type;
}

function typesOfValues(builder: Builder, { values }: StagedVariable): string[] {
  return values.map((value) => typeOfValue(builder, value));
}

/**
 * The type that can hold all of these. A plain number takes the type of the nodes beside it if it fits in that. Plain
 * numbers alone make a float, because JavaScript's numbers are floats.
 */
function commonType(builder: Builder, types: readonly string[]): string {
  const nodeTypes = types.filter((type) => !isPlainNumberType(type));
  let longest = nodeTypes[0] ?? 'float';
  for (const type of nodeTypes) {
    if (builder.getTypeLength(type) > builder.getTypeLength(longest)) longest = type;
  }
  if (!isStorableType(longest) || builder.isMatrix(longest)) return longest;

  const components = new Set(types.map((type) => (isPlainNumberType(type) ? type : builder.getComponentType(type))));
  const isSigned = components.has('int') || components.has('negative');
  const needsFraction = components.has('float') || components.has('fraction');
  if (nodeTypes.length === 0 || needsFraction || (isSigned && components.has('unsigned')))
    return builder.changeComponentType(longest, 'float');
  return isSigned ? builder.changeComponentType(longest, 'int') : longest;
}

/** Throws if the values mix booleans with numbers, or have different lengths. A plain number fits any length. */
function expectValuesFit(builder: Builder, variableType: string, valueTypes: readonly string[]): void {
  const isBoolean = (type: string): boolean => builder.getComponentType(type) === 'bool';
  const fits = (type: string): boolean => {
    if (isPlainNumberType(type)) return !isBoolean(variableType);
    const hasSameLength = builder.getTypeLength(type) === builder.getTypeLength(variableType);
    return hasSameLength && isBoolean(type) === isBoolean(variableType);
  };

  const misfit = valueTypes.find((type) => !fits(type));
  if (!misfit) return;
  throw new ProtoError(
    'not-stageable',
    `Under a staged condition or loop, a variable is given both ${isPlainNumberType(misfit) ? 'a number' : misfit} and ${variableType}. ` +
      'A shader variable has one type, so convert one of the values, or use two variables.',
  );
}

function initialGuess(builder: Builder, { values }: StagedVariable): string {
  return commonType(builder, [typeOfValue(builder, values[0])]);
}

/**
 * Runs one iteration of inference, and returns whether it left every guess as it was. If it did not, the types that the
 * builder cached meanwhile may rest on a wrong guess, so they are cleared.
 */
function refineGuesses(builder: Builder, guesses: Map<StagedVariable, string>, root: StagedVariable): boolean {
  const touched = new Set<NodeData>();
  const recordTouched = (getData: Builder['getDataFromNode'], ...args: unknown[]): NodeData => {
    const data = getData(...args);
    touched.add(data);
    return data;
  };

  let isStable = true;
  withWrappedMethod(builder, 'getDataFromNode', recordTouched, () => {
    if (!guesses.has(root)) guesses.set(root, initialGuess(builder, root));
    // Finding a value's type adds the variables that it reads to the map, so this loop reaches those too.
    for (const [variable, previous] of guesses) {
      const type = variable.isCounter ? 'float' : commonType(builder, typesOfValues(builder, variable));
      guesses.set(variable, type);
      if (type !== previous) isStable = false;
    }
  });

  if (!isStable) {
    for (const data of touched) Object.assign(data, { type: undefined, typeFromOutput: undefined });
  }
  return isStable;
}

const maxIterations = 8;

/** Infers the type of the variable, together with those of all the variables that its values read. */
function inferTypes(builder: Builder, root: StagedVariable): void {
  const state = stateOf(builder);
  const guesses = new Map<StagedVariable, string>();
  state.guesses = guesses;
  try {
    for (let iteration = 0; iteration < maxIterations; iteration++) {
      const isStable = refineGuesses(builder, guesses, root);
      if (isStable) break;
    }
    for (const [variable, type] of guesses) {
      if (variable.values.length > 1) expectValuesFit(builder, type, typesOfValues(builder, variable));
      state.types.set(variable, type);
    }
  } finally {
    state.guesses = undefined;
  }
}

/** The variable's type. While inference is running, this is the current guess. */
export function typeOfVariable(builder: Builder, variable: StagedVariable): string {
  const { types, guesses } = stateOf(builder);
  const type = types.get(variable) ?? guesses?.get(variable);
  if (type) return type;

  if (guesses) {
    const guess = initialGuess(builder, variable);
    guesses.set(variable, guess);
    return guess;
  }
  inferTypes(builder, variable);
  return types.get(variable)!;
}
