// A plugin for `deno lint` that keeps each line to one step.

/** Blocks in which one statement can be replaced by several. */
const STATEMENT_LISTS = ["Program", "BlockStatement", "SwitchCase", "StaticBlock"];

const oneVariable: Deno.lint.Rule = {
  create: (context) => ({
    VariableDeclaration(node) {
      if (node.declarations.length < 2 || node.parent.type === "ForStatement") return;
      const isExported = node.parent.type === "ExportNamedDeclaration";
      const statement = isExported ? node.parent as Deno.lint.ExportNamedDeclaration : node;
      const keyword = isExported ? `export ${node.kind}` : node.kind;
      const separate = (fixer: Deno.lint.Fixer) =>
        node.declarations.slice(1).map((next, i) => {
          const gap: Deno.lint.Range = [node.declarations[i].range[1], next.range[0]];
          const comments = context.sourceCode.text.slice(...gap).replace(",", "").trim();
          return fixer.replaceTextRange(gap, `;\n${comments}${comments ? "\n" : ""}${keyword} `);
        });
      context.report({
        node,
        message: "This declares several variables; give each a line of its own",
        fix: STATEMENT_LISTS.includes(statement.parent.type) ? separate : undefined,
      });
    },
  }),
};

const noNestedAssignment: Deno.lint.Rule = {
  create: (context) => ({
    AssignmentExpression(node) {
      // An arrow function that only assigns does one thing, and `??=` is the usual way to make something on first use.
      const isWholeStep = ["ExpressionStatement", "ForStatement", "ArrowFunctionExpression"].includes(node.parent.type);
      const isLoopStep = node.parent.type === "SequenceExpression" && node.parent.parent.type === "ForStatement";
      const isLazyValue = node.operator === "??=" &&
        ["ReturnStatement", "VariableDeclarator"].includes(node.parent.type);
      if (isWholeStep || isLoopStep || isLazyValue) return;
      context.report({ node, message: "This assigns inside an expression; give the assignment a line of its own" });
    },
  }),
};

export default {
  name: "style",
  rules: { "one-variable": oneVariable, "no-nested-assignment": noNestedAssignment },
} satisfies Deno.lint.Plugin;
