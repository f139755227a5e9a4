// The shader variables that stand for the local variables of a staged function.
//
// Each is a TSL "property", because a property is in scope for the whole shader function, whichever block first assigns
// it. A property needs its type at once, and that is not known until the shader is built. So each is made as a float,
// and then given methods of its own that use the inferred type.
import { ProtoError } from '../../../runtime/index';
import { tsl, type Builder, type Node } from '../internals';
import { isNode, withinRange } from '../nodes';
import { currentStatements } from '../stack';
import { wrapMethod } from '../wrap-method';
import { stateOf, type StagedVariable } from './builder-state';
import { isStorableType, typeOfVariable } from './infer-type';

/** The statements of a staged function that was called outside any `Fn`. See `outside-fn.ts`. */
export interface DetachedBlock {
  /** Writes the statements into the shader. It is set when the function returns, if any of them has an effect. */
  build?: (builder: Builder) => void;
}

const variables = new WeakMap<Node, StagedVariable>();

export const isStagedVariable = (node: Node): boolean => variables.has(node);

/** Whether the variable was made while TSL was adding to these statements. */
export const isMadeIn = (statements: readonly Node[], node: Node): boolean => variables.get(node)?.block === statements;

/** The values that have been assigned to the node so far, if it is a staged variable. */
export const valuesOfVariable = (node: Node): readonly unknown[] => variables.get(node)?.values ?? [];

function variableOf(node: Node): StagedVariable {
  const variable = variables.get(node);
  if (!variable) throw new Error('This node is not a variable of a staged function.');
  return variable;
}

/** The variable's value, if it is assigned only once, and that value is a node. */
function onlyValueOf({ values }: StagedVariable): Node | undefined {
  const [first, second] = values;
  return isNode(first) && second === undefined ? first : undefined;
}

/**
 * The variable's only value, if a shader cannot store that: an array, a texture, or a call with no result. The variable
 * is then never declared, and each read uses the value directly.
 */
function unstorableValueOf(builder: Builder, variable: StagedVariable): Node | undefined {
  const value = onlyValueOf(variable);
  if (!value) return undefined;
  const isStorable = isStorableType(typeOfVariable(builder, variable)) && !value.getArrayCount?.(builder);
  return isStorable ? undefined : value;
}

/**
 * What to read in a shader stage that never assigns the variable, as when `varying()` moves a read to the vertex stage.
 * A single value can be computed again there, but a series of assignments cannot.
 */
function valueForOtherStage(variable: StagedVariable): Node {
  const value = onlyValueOf(variable);
  if (value) return value;
  throw new ProtoError(
    'not-stageable',
    'A variable that a staged condition or loop assigns is read in another stage of the shader. Move all of its code into that stage.',
  );
}

/** A name for a loop's counter that is unique in this shader. TSL would call every counter `i`. */
export function counterName(builder: Builder, counter: Node): string {
  const { counters } = stateOf(builder);
  if (!counters.includes(counter)) counters.push(counter);
  return `i${counters.indexOf(counter)}`;
}

/** Makes a variable. `block` holds the statements that assign it, if those are outside any `Fn`. */
export function newVariable(block: DetachedBlock | undefined): Node {
  const node = tsl.property('float');
  const variable: StagedVariable = { values: [], isCounter: false, block: currentStatements() };
  variables.set(node, variable);

  node.getNodeType = (builder) => typeOfVariable(builder, variable);
  node.getMemberType = (...args) => variable.values.find(isNode)?.getMemberType(...args);

  wrapMethod(node, 'build', (buildProperty, builder, output) => {
    block?.build?.(builder);

    const isWritingText = builder.buildStage === 'generate';
    if (variable.isCounter && isWritingText) return builder.format(counterName(builder, node), 'float', output);

    const isAssignedInThisStage = stateOf(builder).assigningStages.get(variable)?.has(builder.shaderStage);
    const unstorableValue = unstorableValueOf(builder, variable);
    if (unstorableValue) return unstorableValue.build(builder, output);
    if (isWritingText && !isAssignedInThisStage) return valueForOtherStage(variable).build(builder, output);
    return buildProperty(builder, output);
  });
  return node;
}

/** Makes the statement that assigns to a variable, but does not add it to the shader. */
export function assignment(node: Node, assigned: unknown): Node {
  const value = withinRange(assigned);
  const variable = variableOf(node);
  const isInitialValue = variable.values.length === 0;
  variable.values.push(value);

  const statement = tsl.assign(node, value);
  wrapMethod(statement, 'build', (buildAssignment, builder, output) => {
    const { assigningStages } = stateOf(builder);
    const stages = assigningStages.get(variable) ?? new Set();
    stages.add(builder.shaderStage);
    assigningStages.set(variable, stages);

    const isInLoopHeader = isInitialValue && variable.isCounter;
    if (isInLoopHeader || unstorableValueOf(builder, variable)) return '';
    return buildAssignment(builder, output);
  });
  return statement;
}

/**
 * Turns the variable into a counter that the header of a `for` declares, and returns its initial value. That has to be
 * a plain number. If it is not, the variable stays as it is and the result is `undefined`.
 */
export function makeCounter(node: Node): number | undefined {
  const variable = variableOf(node);
  const [start] = variable.values;
  if (typeof start !== 'number') return undefined;
  variable.isCounter = true;
  return start;
}
