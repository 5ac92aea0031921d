"""A function's own source, with a probe at its entry, at each loop's head and at each exit."""

import ast
from types import CodeType

from proofs_tests.tools.kernel.source import source_of


def _call(template, argument):
    node = ast.parse(template, mode="eval").body
    node.args.append(argument)
    return node


class _Probes(ast.NodeTransformer):
    loops = 0

    def visit_Return(self, node):
        return ast.Return(_call("__call.returned()", node.value or ast.Constant(None)))

    def visit_For(self, node):
        self.loops += 1
        node.iter = _call(f"__call.turns({self.loops})", node.iter)
        return self.generic_visit(node)

    def visit_While(self, node):
        self.loops = loop = self.loops + 1
        node.test = ast.BoolOp(ast.And(), [_call("__call.head()", ast.Constant(loop)), node.test])
        return [ast.Expr(_call("__call.enter()", ast.Constant(loop))), self.generic_visit(node)]


def probe(function, watch):
    """Swap the function's code for good, so call this in a process of its own.

    Each call then runs within `watch()`, whose value is told of its loops and its result.
    """
    tree = ast.parse(source_of(function))
    (definition,) = tree.body
    name = f"__watch_{function.__qualname__.replace('.', '_')}"
    (block,) = ast.parse(f"with {name}() as __call: return").body
    block.body[:0], definition.body = definition.body, [block]
    module = compile(ast.unparse(_Probes().visit(tree)), "<probed>", "exec")
    function.__globals__[name] = watch
    (function.__code__,) = (each for each in module.co_consts if isinstance(each, CodeType))
