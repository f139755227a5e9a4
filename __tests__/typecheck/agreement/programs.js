// Random programs that mix markers, shadowed names and the code that stays native. They are compiled but never run.
import fc from 'fast-check';

/** A template whose holes are arbitraries, as an arbitrary of strings. */
function code(texts, ...holes) {
  return fc.tuple(...holes).map((parts) => texts.map((text, index) => text + (parts[index] ?? '')).join(''));
}

const oneOf = (list) => fc.constantFrom(...list.split(' '));

/** The names that some rule looks at, and that a program may declare for itself. */
const specialName = oneOf('Math String require process module jest undefined __DEV__ $state css memo proto native k');
const leaf = oneOf("a b k c 1 'x' `x` null true undefined __DEV__ process.env.X import.meta.env.X module.hot [] this");
const callee = oneOf(
  'f o.m Math.sin String require require.resolve useRate o.useRate $state jest.fn jest.mock css memo eval',
);
const binaryOperator = oneOf('+ + * < === != && || ?? , instanceof');
const assignmentOperator = oneOf('= = += &&= ||= ??=');
const directive = fc.constantFrom('', '', "'use proto';");

export function randomPrograms({ isModule }) {
  const leaves = leaf.filter((text) => isModule || !text.startsWith('import'));
  const { statements } = fc.letrec((tie) => {
    const e = tie('expression');
    const body = tie('statements');
    const target = fc.oneof(oneOf('a c o.p'), code`o[${e}]`, code`E[${e}]`);
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthIdentifier: 'nesting' },
        leaves,
        leaves,
        code`(${e} ${binaryOperator} ${e})`,
        code`(${e} ${binaryOperator} ${e})`,
        code`(${oneOf('- ! void typeof')} ${e})`,
        code`(${e} ? ${e} : ${e})`,
        code`(${target} ${assignmentOperator} ${e})`,
        code`(${target}++)`,
        code`([${target} = ${e}] = ${e})`,
        code`${callee}(${e})`,
        code`${callee}(${e})`,
        code`(${e})(${e})`,
        code`(${e})[${e}]`,
        code`o[${e}]${oneOf('?.() `x` () .p')}`,
        code`o?.[${e}]`,
        code`${oneOf('proto native')}(${e})`,
        code`import(${e})`,
        code`(${e} as T)`,
        code`(<p ${oneOf('ref id')}={${e}}>{${e}}</p>)`,
        code`[(p = ${e}) => ${e}]`,
        code`[function () { ${directive} ${body} }]`,
      ),
      statement: fc.oneof(
        { maxDepth: 4, depthIdentifier: 'nesting' },
        code`${e};`,
        code`${e};`,
        code`if (${e}) { ${body} }`,
        code`for (${e}; ${e}; ${e}) { ${body} }`,
        code`(function () { proto: { ${body} } });`,
        code`{ const ${specialName} = a; ${body} }`,
        code`(function (${specialName}, p = ${e}) { ${body} });`,
        code`(function (p = ${e}) { ${directive} ${body} { var ${specialName} = a; } });`,
        code`(function () { ${body} { function ${specialName}() {} } });`,
        code`(class extends (${e}) { @(${e}) [${e}](@(${e}) p = ${e}) { ${directive} ${body} } p = ${e}; });`,
        code`(class { static { ${e}; } });`,
        code`{ enum F { A = ${e} } }`,
      ),
      statements: fc.array(tie('statement'), { minLength: 1, maxLength: 2 }).map((list) => list.join(' ')),
    };
  });
  const imports = isModule
    ? "import { native, proto } from 'proto-ops/macro'; import { memo } from 'react';"
    : "const { native, proto } = require('proto-ops/macro');";
  const top = fc.constantFrom('', "'use proto';", "'use proto';");
  return code`${top} ${fc.constant(imports)} const k = 1, c = a; const enum E {} ${statements} ${statements}`;
}
