// The shader variable behind a local of a staged function. Its type is that of all that is assigned to it.
import { ProtoError } from '../../runtime/index';
import { isNode, tsl, withinRange, type Builder, type Node } from './nodes';

interface Facts {
  readonly sources: unknown[];
  /** Set if a `for` declares it, and gives it its first value. */
  isCounter?: boolean;
  readonly home: Home | undefined;
}

/** Statements that were made outside any `Fn`. They are written where the first of their variables is read. */
export interface Home {
  writeFor?: (builder: Builder) => void;
}

/** What one builder has found out. */
interface Knowledge {
  readonly types: Map<Node, string>;
  /** While types are being worked out. */
  guesses?: Map<Node, string>;
  /** The stages in which each variable is assigned. */
  readonly stages: Map<Node, Set<unknown>>;
  readonly counters: Node[];
}

const variables = new WeakMap<Node, Facts>();
const builders = new WeakMap<object, Knowledge>();

export const isVariable = (node: Node): boolean => variables.has(node);

function knowledgeOf(builder: Builder): Knowledge {
  // A `Fn` gets a Proxy of the builder.
  const key = builder.nodes as object;
  if (!builders.has(key)) builders.set(key, { types: new Map(), stages: new Map(), counters: [] });
  return builders.get(key)!;
}

const lengthOf = (builder: Builder, type: string): number => builder.getTypeLength(type);

function typeOfSource(builder: Builder, source: unknown): string {
  if (typeof source === 'number')
    return Number.isSafeInteger(source) ? (source < 0 ? 'negative' : 'whole') : 'fraction';
  const type = (isNode(source) ? source : tsl.nodeObject(source)).getNodeType(builder);
  return type === 'color' ? 'vec3' : type;
}

const isPlain = (type: string): boolean => /^(?:whole|negative|fraction)$/.test(type);

/** A plain number takes the type of the nodes beside it, and is otherwise a float, as it is in JavaScript. */
function joined(builder: Builder, types: readonly string[]): string {
  const own = types.filter((type) => !isPlain(type));
  const widest = own.reduce((a, b) => (lengthOf(builder, b) > lengthOf(builder, a) ? b : a), own[0] ?? 'float');
  if (!isStorable(widest) || builder.isMatrix(widest)) return widest;
  const components = types.map((type) => (isPlain(type) ? type : builder.getComponentType(type)));
  const has = (...some: string[]): boolean => some.some((one) => components.includes(one));
  const component = own.length === 0 || has('float', 'fraction') ? 'float' : has('int', 'negative') ? 'int' : undefined;
  return component ? builder.changeComponentType(widest, component) : widest;
}

const isStorable = (type: string): boolean => /^(?:float|u?int|bool|[iub]?vec\d|mat\d)$/.test(type);

function expectOneType(builder: Builder, type: string, types: readonly string[]): void {
  const isTest = (one: string): boolean => builder.getComponentType(one) === 'bool';
  const misfit = types.find((one) =>
    isPlain(one) ? isTest(type) : isTest(one) !== isTest(type) || lengthOf(builder, one) !== lengthOf(builder, type),
  );
  if (!misfit) return;
  throw new ProtoError(
    'not-stageable',
    `Under a staged test or loop, a variable is given both ${isPlain(misfit) ? 'a number' : misfit} and ${type}. ` +
      'A shader variable has one type, so convert one of the values, or use two variables.',
  );
}

/** Runs `ask`, and returns what makes the builder forget the types that it has noted meanwhile. */
function noting(builder: Builder, ask: () => void): () => void {
  const asked = new Set<Record<string, unknown>>();
  const { getDataFromNode } = builder;
  builder.getDataFromNode = (...args) => {
    const data = Reflect.apply(getDataFromNode, builder, args);
    return (asked.add(data), data);
  };
  try {
    ask();
  } finally {
    Reflect.deleteProperty(builder, 'getDataFromNode');
  }
  return () => asked.forEach((data) => Object.assign(data, { type: undefined, typeFromOutput: undefined }));
}

const maxRounds = 8;

/** A variable's later values may read it, so its first gives a guess, which is corrected until it stands. */
function typeOf(builder: Builder, variable: Node): string {
  const knowledge = knowledgeOf(builder);
  const known = knowledge.types.get(variable) ?? knowledge.guesses?.get(variable);
  if (known) return known;
  const sourceTypes = (one: Node): string[] =>
    variables.get(one)!.sources.map((source) => typeOfSource(builder, source));
  const guess = (): string => joined(builder, [typeOfSource(builder, variables.get(variable)!.sources[0])]);
  if (knowledge.guesses) return knowledge.guesses.set(variable, guess()).get(variable)!;

  const guesses = (knowledge.guesses = new Map<Node, string>());
  try {
    for (let [round, isStable] = [0, false]; !isStable && round < maxRounds; round++) {
      isStable = true;
      const forget = noting(builder, () => {
        if (round === 0) guesses.set(variable, guess());
        for (const [one, before] of guesses) {
          guesses.set(one, variables.get(one)!.isCounter ? 'float' : joined(builder, sourceTypes(one)));
          isStable &&= guesses.get(one) === before;
        }
      });
      if (!isStable) forget();
    }
    for (const [one, type] of guesses) {
      if (variables.get(one)!.sources.length > 1) expectOneType(builder, type, sourceTypes(one));
      knowledge.types.set(one, type);
    }
  } finally {
    knowledge.guesses = undefined;
  }
  return guesses.get(variable)!;
}

/** The one node that it is given, if it is no value to keep in a variable: an array, a texture or a call with no result. */
function unstorable(builder: Builder, variable: Node): Node | undefined {
  const [source, other] = variables.get(variable)!.sources;
  if (!isNode(source) || other !== undefined) return undefined;
  return !isStorable(typeOf(builder, variable)) || source.getArrayCount?.(builder) ? source : undefined;
}

/** What stands for it in a stage that never assigns it, as when `varying()` moves its use to the vertex stage. */
function formulaOf(variable: Node): Node {
  const [source, other] = variables.get(variable)!.sources;
  if (isNode(source) && other === undefined) return source;
  throw new ProtoError(
    'not-stageable',
    'A variable that a staged test or loop assigns is read in another stage of the shader. Move all of its code into that stage.',
  );
}

export function counterName(builder: Builder, variable: Node): string {
  const { counters } = knowledgeOf(builder);
  return `i${counters.includes(variable) ? counters.indexOf(variable) : counters.push(variable) - 1}`;
}

export function newVariable(home: Home | undefined): Node {
  const variable = tsl.property('float');
  const facts: Facts = { sources: [], home };
  const ownBuild = variable.build.bind(variable);
  const ofFirst =
    (method: string) =>
    (...args: unknown[]): unknown => {
      const source = facts.sources.find(isNode);
      return source && Reflect.apply(source[method] as () => unknown, source, args);
    };
  variables.set(variable, facts);
  return Object.assign(variable, {
    getNodeType: (builder: Builder) => typeOf(builder, variable),
    getMemberType: ofFirst('getMemberType'),
    build(builder: Builder, output: string): string {
      home?.writeFor?.(builder);
      const stages = knowledgeOf(builder).stages.get(variable);
      const isWriting = builder.buildStage === 'generate';
      if (facts.isCounter && isWriting) return builder.format(counterName(builder, variable), 'float', output);
      const isElsewhere = isWriting && !stages?.has(builder.shaderStage);
      const other = unstorable(builder, variable) ?? (isElsewhere && formulaOf(variable));
      return other ? other.build(builder, output) : ownBuild(builder, output);
    },
  });
}

/** The statement that gives the variable a value. It is not added to the shader yet. */
export function assignment(variable: Node, given: unknown): Node {
  const value = withinRange(given);
  const facts = variables.get(variable)!;
  const isFirst = facts.sources.push(value) === 1;
  const statement = tsl.assign(variable, value);
  const ownBuild = statement.build.bind(statement);
  return Object.assign(statement, {
    build(builder: Builder, output: string): string {
      const { stages } = knowledgeOf(builder);
      if (!stages.get(variable)?.add(builder.shaderStage)) stages.set(variable, new Set([builder.shaderStage]));
      return (isFirst && facts.isCounter) || unstorable(builder, variable) ? '' : ownBuild(builder, output);
    },
  });
}

/** Leaves the variable for a `for` to declare, if it starts from a plain number. Returns that. */
export function asCounter(variable: Node): number | undefined {
  const facts = variables.get(variable)!;
  const [start] = facts.sources;
  facts.isCounter = typeof start === 'number';
  return facts.isCounter ? (start as number) : undefined;
}
