"""The audit as a picture. matplotlib is loaded only when one is drawn."""

from __future__ import annotations

import io
import os
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lesort.audit._rows import Row, by_sorter, digest
from lesort.audit._text import visible

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_ASKED, _BUDGET, _BUILTIN, _FAULT = "#0072b2", "#b8b8b8", "#e69f00", "#c1121f"
# Names are never read as mathematics, and in an SVG they stay text.
_STYLE: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "lesort",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def image_format(path: str | os.PathLike[str]) -> str:
    """The format that the name asks for, once it is known that it can be drawn."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".png", ".svg"):
        raise ValueError(f"a plot's name must end in .png or .svg, and {Path(path).name} does not")
    if find_spec("matplotlib") is None:
        raise ModuleNotFoundError("a plot needs matplotlib: install lesort's extra, lesort[plot]")
    return suffix[1:]


def draw(rows: Sequence[Row], title: str, kind: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    groups = by_sorter(rows)
    bars = 1 + 0.22 * max(len(digest(group)) for group in groups.values())
    with rc_context(_STYLE):
        figure = Figure(figsize=(2 + 4.5 * len(groups), 4.2 + bars), layout="constrained")
        spacing = {"height_ratios": [3.2, bars], "hspace": 0.06}
        panels = figure.subplots(2, len(groups), squeeze=False, sharex="row", gridspec_kw=spacing)
        for (sorter, group), (above, below) in zip(groups.items(), panels.T, strict=True):
            _scatter(above, group)
            _bars(below, digest(group))
            above.set_title(_legible(sorter), fontweight="bold")
        top = max(panel.get_ylim()[1] for panel in panels[0])
        for panel in panels[0]:
            panel.set_ylim(0, top)
        figure.suptitle(_legible(title), fontsize=12)
        figure.legend(handles=_legend(rows), loc="outside lower center", ncols=5)
        image = io.BytesIO()
        figure.savefig(image, format=kind, dpi=110, metadata={"Date": None})
    return image.getvalue()


def _legend(rows: Sequence[Row]) -> list[Artist]:
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    failed = [Patch(color=_FAULT, label="asked, and failed")] * any(row.fault for row in rows)
    return [
        Patch(color=_ASKED, label="asked"),
        *failed,
        Patch(color=_BUDGET, label="budget"),
        Line2D([], [], color="black", label="entropy"),
        Line2D([], [], color=_BUILTIN, marker="D", linestyle="", label="sorted()"),
    ]


def _legible(text: str) -> str:
    """The text, with an escape for each character that the font would draw as a box."""
    from matplotlib.font_manager import FontProperties, findfont, get_font

    glyphs = get_font(findfont(FontProperties())).get_charmap()
    return "".join(char if ord(char) in glyphs else ascii(char)[1:-1] for char in visible(text))


def _an_item(rows: Sequence[Row], count: str) -> list[float]:
    return [getattr(row, count) / max(row.size, 1) for row in rows]


def _colours(rows: Sequence[Row]) -> list[str]:
    return [_FAULT if row.fault else _ASKED for row in rows]


def _scatter(panel: Axes, rows: Sequence[Row]) -> None:
    """Every case, against its entropy."""
    entropies = [row.entropy for row in rows]
    panel.axline((0, 0), slope=1, color="black", linewidth=0.8)
    panel.scatter(entropies, _an_item(rows, "budget"), s=40, marker="_", color=_BUDGET)
    panel.scatter(entropies, _an_item(rows, "builtin_comparisons"), s=9, marker="D", c=_BUILTIN)
    panel.scatter(entropies, _an_item(rows, "comparisons"), s=12, c=_colours(rows))
    panel.set_xlabel("entropy in context, bits an item")
    panel.set_ylabel("comparisons an item")


def _bars(panel: Axes, rows: Sequence[Row]) -> None:
    """Each adversary's tightest case, inside its budget."""
    places = range(len(rows))
    panel.barh(places, _an_item(rows, "budget"), 0.75, color=_BUDGET)
    panel.barh(places, _an_item(rows, "comparisons"), 0.4, color=_colours(rows))
    panel.scatter([row.entropy for row in rows], places, 90, "black", marker="|")
    builtin = _an_item(rows, "builtin_comparisons")
    panel.scatter(builtin, places, 18, _BUILTIN, marker="D")
    labels = [
        f"{row.adversary}, context {row.order}" + f": {row.share:.0%}" * (row.bound != "none")
        for row in rows
    ]
    panel.set_yticks(places, labels)
    panel.set_ylim(len(rows) - 0.4, -0.6)
    panel.set_xlabel("comparisons an item")
    panel.set_title(
        "tightest cases and their share of the budget", fontsize=9, pad=4, style="italic"
    )
