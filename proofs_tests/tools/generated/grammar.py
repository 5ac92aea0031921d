"""The shapes that programs are made of. `<int>` in one stands for any shape of that sort.

A shape after `!` lies just outside what the kernel accepts, where its holes have been. A program
has one such shape at most, or the kernel would refuse them all.
"""


def _sorts(**shapes):
    return {sort: " ".join(text.split()).split(" | ") for sort, text in shapes.items()}


_SHARED = {
    "small": "0 | 1 | 2 | 3",
    "number": "0 | 1 | 2 | -1 | 3 | -3 | 7",
    "index": "0 | 1 | -1 | <int> % 2 | !<int> | !-1 - <int> % 2",
    "divisor": "2 | 3 | 1 + <int> % 2 | !-2 | !<int>",
    "nearer": "n - 1 | n - 1 | n - 1 | n - 2 | n | n + 1",
    "order": "< | <= | > | >= | == | !=",
}
_INT = """<int> + <int> | <int> - <int> | <number> * <int> | -<int> | <int> // <divisor>
    | <int> % <divisor> | min(<int>, <int>) | max(<int>, <int>) | <int> if <bool> else <int>
    | len(<list>) | len(<tuple>) | <list>[<index>] | <tuple>[<index>] | <cell>.label
    | len(<rows>[<index>]) | <rows>[<index>][0] | <int> >> <small> | <int> & 3 | <int> + <bool>
    | !<int> & 2 | !<int> >> <int>"""
_BOOL = """<int> <order> <int> | <int> <order> <int> <order> <int> | not <bool>
    | <bool> and <bool> | <bool> or <bool> | !<list> == <list> | !<list> != <list>
    | !<tuple> != <tuple> | !(<int>, <int>) < (<int>, <int>) | !<cell> == <cell>"""

# N is the counter of a `while` loop, which nothing but its `step` assigns.
_CODE = _sorts(
    **_SHARED,
    int=f"""n | k | m | <number> | {_INT} | <cell>.count | <cell>.total | <cell>.bump(<int>)
        | push(<list>, <int>) | m := <int> | <int> and <int> | <int> or <int> | box.value
        | helper(<int>, <cell>, <list>) | apply(negated, <int>) | len(s) | c.count if c is not None
        else 0 | Shelf(<int>, <list>).length | Caller(<method>).step(<int>) | !c.count | !late
        | cells[<index>] | len(cells) | int(<bool>) | len(things) | !<bool> | !things[0]
        | !<int> / 2 | !<int> ** 2 | !Caller(Cell.bump).step(<cell>, 1)""",
    bool=f"""True | False | {_BOOL} | c is None | keys[<index>] < keys[<index>] | bool(<int>)
        | !not <list> | lt(keys[0], keys[1]) | flags[<index>] | marks[<index>] | !ks[0] < ks[1]
        | !late is None | !not <cell>
        | !not Shelf(<int>, <list>) | !x // 2 * 2 == x | !keys[0] > keys[1] | !keys[0] == keys[1]
        | !min(keys[0], keys[1]) < keys[0] | !<list> is <list> | !not range(<int>)""",
    list="""xs | ys | [<int>] * 2 | !list(<list>) | !list(<tuple>) | !<list>[::-1] | <rows>[<index>]
        | list(range(<small>, 5)) | <list> if <bool> else <list> | Shelf(0, <list>).items
        | !<list> + <list> | !<list>[:] | ![<int>, <int>] | !flags | list(cells) | !cells
        | !cells[1:] | !marks | !things | !list(flags)""",
    tuple="t | tuple(<list>) | tuple(cells) | !(*<tuple>, <int>) | !s | !<list> | !tuple(marks)",
    cell="a | b | Cell(<int>) | <cell> if <bool> else <cell>",
    rows="rows | [<list>] * 2",
    method="a.bump | negated",
    item="<int> | !None | !<cell> | !<bool> | !things[0] | !keys[0]",
    statement="""k += 1 | m -= 1 | k = <int> | m += <int> | k, m = <int>, <int> | !k = m = <int>
        | <cell>.count = <item> | <cell>.count += <int> | <list>[<index>] = <item>
        | <list>.append(<item>) | xs.append(<int>) | ys = <list> | a = <cell> | c = <cell>
        | t = <tuple> | s = (<int>,) | late = <int> | box.value = <item> | flags[1] = <bool>
        | rows.append(<list>) | fresh: list[int] = []; ys = fresh | helper(<int>, <cell>, <list>)
        | cells[<index>] = <item> | cells = vec[int](<list>) | !cells.append(<int>)
        | marks[<index>] = <bool> | marks.append(<bool>) | things.append(things[<index>])
        | things[0], things[1] = things[1], things[0] | !marks[0] = <int> | !things[0] = <int>
        | k, _ = pair | pair = <int>, <list> | !s = <tuple> | !s = (*s, <int>) | !k = late
        | !<list>[<index>] += <int> | !xs += <list> | !a.label = <int> | !c = None""",
    exit="raise ValueError() | return ALL | !raise ValueError(push(xs, 1))",
    helper="<effect>; return <answer>",
    effect="a.count += n | xs.append(n) | xs[0] = a.count | a = Cell(n)",
    answer="n | a.count | helper(<nearer>, a, xs) if n > 0 else len(xs)",
    **{
        "while": "while N > 0: <step> | while N != 0: <step> | while N > 0 and <bool>: <step>",
        "for": """for m in range(<small>): | for m in range(1, 3): | for m in <list>:
            | for m in <tuple>: | !for k, m in enumerate(<list>):""",
        "break": "break | !continue",
    },
    step="N -= 1 | N -= 1 | N -= 1 | N -= 1 | N -= 2 | N += 1 | pass",
)

_FORMULA = _sorts(
    **_SHARED,
    int=f"""<state>.n | <state>.k | <number> | {_INT} | <cell>.count | abs(<int>) | total(<int>)
        | size(<list>) | size(<tuple>) | len(<state>.things)
        | !size(v.<other>) - size(v.old.<other>)""",
    bool=f"""True | False | {_BOOL} | v.c is None | v.a is v.b | v.xs is not v.ys
        | all(each <order> <int> for each in <list>) | implies(<bool>, <bool>)
        | any(<tuple>[at] <order> <int> for at in range(2) if <bool>)
        | !same(<int>) != same(<int>)""",
    list="""<state>.xs | <state>.ys | <rows>[<index>] | v.xs if <bool> else v.ys
        | !<list> if <bool> else <list>""",
    tuple="<state>.t | <tuple> if <bool> else <tuple>",
    cell="<state>.a | <state>.b | v.a if <bool> else v.b | !<cell> if <bool> else <cell>",
    rows="<state>.rows",
    other="things | marks | rows | ks",
    state="v | v.old",
    field="n | j | k | a.count",
    invariant="""<bool> | v.<field> <order> <state>.<field> + <number>
        | v.N >= <state>.N - <small> | len(v.xs) <order> len(<state>.xs) + <small>
        | !v.<field> <order> v.last.<field> + <number> | !v.N >= v.last.N - <small>
        | !hasattr(v, "late") or <bool>""",
    variant="v.N + <small> | <int> | <number> - v.<field> | !<small> + v.last.<field>",
    frame="""(list, "items", "length") | (v.xs, "items", "length") | (v.ys, "items")
        | (new(list), "items", "length") | (Cell, "count") | (v.a, "count") | (Box, "value")""",
    change="""(v.xs, "items") | (v.xs, "length") | (v.a, "count") | (new(Cell), "count")
        | (list, "items", "length") | (Cell, "count")""",
    promise="""v.result == v.n | v.result == v.a.count | v.a.count == v.old.a.count
        | len(v.xs) <order> len(v.old.xs) | v.xs[0] == v.old.xs[0] | len(v.xs) >= 2""",
    definition="<small> if n <= 0 else total(<nearer>) + n",
)

INSIDE, OUTSIDE = {}, []
for _language, _grammar in {"code": _CODE, "formula": _FORMULA}.items():
    for _sort, _shapes in _grammar.items():
        _outside = [shape for shape in _shapes if shape[0] == "!" and shape != "!="]
        INSIDE[_language, _sort] = [shape for shape in _shapes if shape not in _outside]
        OUTSIDE += [(_language, _sort, shape[1:]) for shape in _outside]
