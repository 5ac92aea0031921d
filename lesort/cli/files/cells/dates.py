"""A column of dates and times. One order of day and month must fit the whole of it."""

from collections.abc import Callable
from datetime import datetime
from itertools import pairwise
from typing import get_args

from lesort.cli.errors import Refusal, quoted
from lesort.cli.files.cells.moments import DateOrder, Reading, read_moment

ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)


def is_date(text: str) -> bool:
    return any(read_moment(text, order) for order in ORDERS)


def read_dates(
    firsts: dict[str, int], place: Callable[[int], str], given: DateOrder | None
) -> tuple[dict[str, datetime], list[str]]:
    """Each text's moment, and notes. `firsts` has the position at which each text first stands."""

    def at(text: str) -> str:
        return f"{place(firsts[text])} has {quoted(text)}"

    fitting: dict[DateOrder, dict[str, Reading]] = {}
    misfits: list[str] = []
    for order in [given] if given else ORDERS:
        if order == "ymd" and fitting:  # A year of two digits is seldom put first.
            break
        readings = fitting[order] = {}
        for text in firsts:
            if (reading := read_moment(text, order)) is None:
                del fitting[order]
                misfits.append(text)
                break
            readings[text] = reading
    if not fitting:
        raise Refusal(_misfit(misfits, at, given))
    one, *others = fitting.values()
    for text in (text for other in others for text in firsts if one[text] != other[text]):
        days = (f"{each[text].moment:%d %B} with --date-order {o}" for o, each in fitting.items())
        raise Refusal(f"{at(text)}, which is {' and '.join(days)}; pass one of them")
    forms = {reading.form: text for text, reading in reversed(one.items())}
    if len(forms) > 1:
        unlike = " but ".join(f"{at(text)}, with {form}," for form, text in [*forms.items()][:2])
        raise Refusal(f"{unlike} so they cannot be compared; mend one, or parse them with --key")
    moments = {text: reading.moment for text, reading in one.items()}
    if all(reading.may_be_span for reading in one.values()):
        spans = {t: (m.replace(tzinfo=None), m.strftime("%z")[1:]) for t, m in moments.items()}
        for a, b in pairwise(sorted(spans, key=spans.__getitem__)):
            if spans[a] != spans[b] and moments[a] >= moments[b]:
                raise Refusal(
                    f"{at(a)} and {at(b)}, which come in another order if the hyphen starts a UTC "
                    "offset. If it does, put a space before it; if not, parse them with --key"
                )
    return moments, _notes(one)


def _misfit(misfits: list[str], at: Callable[[str], str], given: DateOrder | None) -> str:
    for text in (text for text in misfits if not is_date(text)):
        return (
            f"{at(text)}, which is not a date or a time in figures or in English; mend it, name it "
            "with --missing if it stands for no value, or parse it with --key in place of --dates"
        )
    if given:
        return f"{at(misfits[0])}, which does not fit --date-order {given}"
    return (
        f"the dates mix two orders: {at(misfits[1])}, with the day first, and {at(misfits[0])}, "
        "with the month first"
    )


def _notes(readings: dict[str, Reading]) -> list[str]:
    """An example, wherever the year was not spelt out."""
    for text, (moment, form, short_year, _) in readings.items():
        if form.startswith("no year"):
            return [f"took dates such as {quoted(text)} ({moment:%d %B}) to be in one year"]
        if short_year:
            return [
                f"took {quoted(text)} as {moment.date()}: a year of two digits is from 1969 to "
                "2068, and stands last unless --date-order is ymd"
            ]
    return []
