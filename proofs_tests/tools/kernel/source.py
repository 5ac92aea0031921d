"""The grammar: every shape of source that is allowed, and the kernel's calls that replace it."""

import ast
import inspect
import linecache
import re
import sys
import textwrap
from functools import cache, reduce

from proofs_tests.tools.kernel.paths import Refused

EDITED = {}  # A seeded fault or a mutant: the source to read in place of a function's own.
_on_disk = cache(lambda function: textwrap.dedent(inspect.getsource(function.__code__)))
_OPERATORS = {ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.FloorDiv: "floordiv"}
_OPERATORS |= {ast.Mod: "mod", ast.Div: "truediv", ast.Is: "is_", ast.IsNot: "is_not"}
_OPERATORS |= {ast.Eq: "eq", ast.NotEq: "ne", ast.Lt: "lt", ast.LtE: "le"}
_OPERATORS |= {ast.Gt: "gt", ast.GtE: "ge"}


def source_of(function):
    return EDITED.get(function) or _on_disk(function)


@cache
def is_literal(file, name):
    """Bound once, outright, and by no code that another build or run could take otherwise."""
    lines = ast.parse("".join(linecache.getlines(file))).body
    match [line for line in lines if _binds(line, name)]:
        case [ast.ImportFrom(module, names)] if module != "lesort._native":
            (alias,) = (each.name for each in names if (each.asname or each.name) == name)
            origin = getattr(sys.modules[module], "__file__", "")
            return f"{module}.{alias}" in sys.modules or is_literal(origin, alias)
        case [ast.Assign(value=value) | ast.AnnAssign(value=value)]:
            return re.fullmatch(r"[-\d, ()]+", ast.unparse(value))
        case [ast.FunctionDef() | ast.ClassDef() | ast.Import() | ast.ImportFrom()]:
            return True
    return False


def _binds(node, name):
    if isinstance(node, ast.FunctionDef | ast.ClassDef | ast.alias):
        return name == (getattr(node, "asname", None) or node.name)
    stored = isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and node.id == name
    return stored or any(_binds(child, name) for child in ast.iter_child_nodes(node))


def _no_rule(node):
    return Refused(f"no rule for {type(node).__name__}: {ast.unparse(node)[:60]}")


def _operate(operator, a, b):
    if type(operator) not in _OPERATORS:
        raise _no_rule(operator)
    return f"__k.operate({_OPERATORS[type(operator)]!r}, {a}, {b})"


class _Translator:
    """Code keeps Python's own control flow. A formula has none: its connectives become Z3's."""

    def __init__(self, formula):
        self.formula, self.code, self.loops, self.names = formula, not formula, 0, set()

    def value(self, node):
        of = self.value
        match node:
            case ast.Name(name) if not re.match(r"__|turn_\d", name):
                self.names.add(name)
                return name
            case ast.Constant(value) if isinstance(value, int | None) or self.formula:
                return ast.unparse(node)
            case ast.Attribute(owner, name) if not name.startswith("__"):
                return f"__k.get({of(owner)}, {name!r})"
            case ast.Subscript(items, index):
                return f"{'__k.data' * self.code}({of(items)})[{of(index)}]"
            case ast.Tuple(parts):
                return f"({''.join(f'{of(part)}, ' for part in parts)})"
            case ast.List([item]) if self.code:
                return f"__k.repeated({of(item)}, 1)"
            case ast.BinOp(ast.List([item]), ast.Mult(), times) if self.code:
                return f"__k.repeated({of(item)}, {of(times)})"
            case ast.BinOp(a, ast.RShift(), ast.Constant(int(places))):
                return _operate(ast.FloorDiv(), of(a), 2**places)
            case ast.BinOp(a, ast.BitAnd(), ast.Constant(int(ones))) if ones & (ones + 1) == 0:
                return _operate(ast.Mod(), of(a), ones + 1)
            case ast.BinOp(a, operator, b):
                return _operate(operator, of(a), of(b))
            case ast.UnaryOp(ast.USub(), operand):
                return _operate(ast.Sub(), 0, of(operand))
            case ast.UnaryOp(ast.Not(), operand):
                return f"(not {of(operand)})" if self.code else f"__k.negate({of(operand)})"
            case ast.Compare(first, operators, [*middle, last]):
                lefts, rights = [of(first), *map(of, middle)], [*map(of, middle), of(last)]
                if self.code:  # It must evaluate each operand once.
                    lefts[1:] = ["__middle"] * len(middle)
                    rights[:-1] = [f"(__middle := {each})" for each in rights[:-1]]
                return self.join("and", [*map(_operate, operators, lefts, rights)])
            case ast.BoolOp(operator, parts):
                return self.join(type(operator).__name__.lower(), [*map(of, parts)])
            case ast.IfExp(test, yes, no) if self.code:
                return f"({of(yes)} if {of(test)} else {of(no)})"
            case ast.IfExp(test, yes, no):
                return f"__k.choose({of(test)}, lambda: {of(yes)}, lambda: {of(no)})"
            case ast.NamedExpr(name, value) if self.code:
                return f"({of(name)} := {of(value)})"
            case ast.Call(which, [ast.GeneratorExp(body, loops)], []) if self.formula:
                each = " ".join(map(self.comprehension, loops))
                return f"__k.quantify({of(which)}, lambda: ({of(body)} {each}))"
            case ast.Call(ast.Subscript(ast.Name("vec") as cls, kind), [items], []) if self.code:
                return f"__k.packed({of(cls)}, {of(kind)}, {of(items)})"
            case ast.Call(function, args, []):
                spread = (f"*{of(a.value)}" if type(a) is ast.Starred else of(a) for a in args)
                return f"__k.call({', '.join([of(function), *spread])})"
        raise _no_rule(node)

    def join(self, word, parts):
        if self.code:
            return f"({f' {word} '.join(parts)})"
        return reduce(lambda b, a: f"__k.connect({word == 'and'}, {a}, lambda: {b})", parts[::-1])

    def comprehension(self, loop):
        tests = "".join(f" if __k.guard({self.value(test)})" for test in loop.ifs)
        return f"for {self.target(loop.target)} in __k.bind({self.value(loop.iter)}){tests}"

    def target(self, node):
        match node:
            case ast.Name():
                return self.value(node)
            case ast.Tuple(parts):
                return f"({''.join(f'{self.target(part)}, ' for part in parts)})"
            case ast.Attribute(owner, name) if self.code and not name.startswith("__"):
                return f"__k.data({self.value(owner)})[{name!r}]"
            case ast.Subscript(items, index) if self.code:
                return f"__k.data({self.value(items)})[{self.value(index)}]"
        raise _no_rule(node)

    def block(self, nodes):
        return "".join(textwrap.indent(f"\n{self.statement(node)}", " ") for node in nodes)

    def statement(self, node):
        of, target = self.value, self.target
        match node:
            case ast.Pass() | ast.Expr(ast.Constant()):
                return "pass"
            case ast.Return(value):
                return f"return {value and of(value)}"
            case ast.Assign([place], value):
                return f"{target(place)} = {of(value)}"
            case ast.Expr(ast.Yield(value) | ast.YieldFrom(value) as step) if self.formula:
                word = "yield" if type(step) is ast.Yield else "yield from"
                return f"__line = {node.lineno}; {word} {of(value)}"
            case ast.Expr(value):
                return of(value)
            case _ if self.formula:
                pass
            # An annotation only chooses the type of a new list, a new object or a local None.
            case ast.AnnAssign(place, kind, ast.List([])):
                return f"{target(place)} = __k.empty_list(__k.annotation({ast.unparse(kind)!r}))"
            case ast.AnnAssign(ast.Name() as place, kind, ast.Constant(None)):
                return f"{target(place)} = __k.typed(None, __k.annotation({ast.unparse(kind)!r}))"
            case ast.AnnAssign(place, ast.Subscript(a) as kind, ast.Call(b, args, [])) if (
                ast.unparse(a) == ast.unparse(b)
            ):
                words = [f"__k.annotation({ast.unparse(kind)!r}, {of(b)})", *map(of, args)]
                return f"{target(place)} = __k.call({', '.join(words)})"
            case ast.AnnAssign(place, _, ast.expr() as value):
                return self.statement(ast.Assign([place], value))
            case ast.AugAssign(ast.Name() as name, operator, value):
                return f"{of(name)} = {_operate(operator, of(name), of(value))}"
            case ast.AugAssign(ast.Attribute(owner, name), operator, value) if name[:2] != "__":
                new = _operate(operator, place := f"__owner[{name!r}]", of(value))
                return f"__owner = __k.data({of(owner)}); {place} = {new}"
            case ast.If(test, yes, no):
                return f"if {of(test)}:{self.block(yes)}\nelse:{self.block(no) or ' pass'}"
            case ast.While(orelse=[]) | ast.For(orelse=[]):
                return self.loop(node)
            case ast.Break():
                return "break"
            case ast.Raise(ast.Call(maker, args, []), None) if all(
                isinstance(each, ast.Name | ast.Constant) for each in args
            ):
                return f"__k.fail({of(maker)})"
        raise _no_rule(node)

    def loop(self, node):
        """Floyd's rule: forget what the loop assigns, run its body once, and stop at its head."""
        self.loops = loop = self.loops + 1
        names = {n.id for n in ast.walk(node) if type(n) is ast.Name and type(n.ctx) is ast.Store}
        turn, over, head, lines, step = f"turn_{loop}", f"__over_{loop}", f"__head_{loop}", [], ""
        if isinstance(node, ast.For):
            names.add(turn)
            lines.append(f"{over} = __k.span({self.value(node.iter)}); {turn} = {over}.start")
            onward = _operate(ast.Add(), turn, 1)
            step = f"{self.target(node.target)}, {turn} = {over}.at({turn}), {onward}"
        test = _operate(ast.Lt(), turn, f"{over}.stop()") if step else self.value(node.test)
        lines.append(f"[{head}, {', '.join(sorted(names))}] = __k.enter({loop}, {sorted(names)})")
        lines += [f"if {name} is None: del {name}" for name in names]
        return "\n".join([*lines, f"while {head}() and {test}:\n {step}{self.block(node.body)}"])


@cache
def rewritten(source, first_line, formula):
    """The code that defines the rewritten function, the names in it, and its number of loops."""
    (function,) = ast.increment_lineno(ast.parse(source), first_line - 1).body
    if not isinstance(function, ast.FunctionDef) or function.args.kwonlyargs:
        raise Refused("only a plain `def` can be read, with no keyword-only argument")
    for node in ast.walk(function.args):
        node.annotation = None
    if not all(isinstance(getattr(d, "value", d), int | None) for d in function.args.defaults):
        raise Refused("a default argument that is not a constant integer or None")
    translator = _Translator(formula)
    text = f"def __function({ast.unparse(function.args)}):\n __k.start()"
    text += translator.block(function.body)
    return compile(text, "<proof>", "exec"), translator.names, translator.loops
