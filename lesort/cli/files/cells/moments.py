"""One date or time. Every figure, sign and word must take a role, or there is no reading.

    Mon Mar 4   10:30:15.5 pm   GMT+1   2024   (Paris)
    day         clock           zone    day    remark

The clock is found first, then the zone after it, and all that is left must be the day. A lenient
parser cannot serve, since it does not say what it passed over.
"""

import operator
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from fractions import Fraction
from typing import Any, Literal, NamedTuple

DateOrder = Literal["dmy", "mdy", "ymd"]

_MONTHS = "january february march april may june july august september october november december"
_MONTH, _WEEKDAY = (
    {name[:end]: at for at, name in enumerate(names.split(), 1) for end in range(3, 10)}
    for names in (_MONTHS, "monday tuesday wednesday thursday friday saturday sunday")
)
_START = date(1996, 1, 1)  # A Monday in a leap year.
_PLAIN = re.compile(
    r"(?a)\d{4}-\d\d-\d\d([T ](?!24)\d\d:\d\d:[0-5]\d(\.\d{1,6})?(Z|[-+]\d\d:[0-5]\d)?)?"
)
_FRACTION, _HALF = r"(?:[.,](?P<fraction>\d+))?", r"(?i: ?(?P<half>[ap])(?:\.?m)?\b\.?)?"
_PACKED_CLOCK = re.compile(  # Figures alone are a clock only after a T or a whole day.
    r"(?:(?<!\D)(?P<iso>[Tt])|(?:(?<=^\d{4}\D\d\d\D\d\d)|(?<=^\d{8}))[ _-]"
    r"|(?:(?<=^\d{8})|(?<=[ /]\d{4}) )(?=\d{4}))"
    rf"(?P<hour>\d\d)(?P<minute>\d\d)?(?P<second>\d\d)?{_FRACTION}(?![\d:h]){_HALF}"
)
_CLOCK = re.compile(
    r"(?:(?<![^\d ])(?P<iso>[Tt])| [-@] |(?<=\d{4})[-_:]|(?<=\d{4}\D\d\d\D\d\d)[-_:]|(?<![^ ,]))"
    r"(?P<hour>\d\d?)(?=[:h]\d|h\b| ?[AaPp](?:\.?[Mm])?\b)"
    rf"(?:[:h](?P<minute>\d\d?)(?:[:m](?P<second>\d\d?))?{_FRACTION}(?:[ms]\b)?|h)?{_HALF}"
)
_NO_ZONE = r"(?!(?:BCE?|[AP]M)\b)"  # These would change the order.
_ZONE = re.compile(rf"{_NO_ZONE}([A-Z]{{1,5}}|z)?(?:([-+])(\d\d?)(?::?([0-5]\d)(?::(\d\d))?)?)?")
_REMARK = re.compile(rf"(?:\({_NO_ZONE}[^\d()]+\)|\[[A-Z]\w*(?:/[-+\w]+)*\])$")
_UTC = {"UTC", "GMT", "Z", "z"}
_FILLER = re.compile(r"\b(?:at|on|of|the|ad)\b|(?<=\d)(?:st|nd|rd|th)\b")


class Reading(NamedTuple):
    moment: datetime
    form: str  # What it has or lacks. Values of two forms cannot be compared.
    short_year: bool
    may_be_span: bool = False  # As 8:00-12:00 may, where an offset was read.


def _finely(compare: Callable[[Any, Any], bool]) -> Any:
    def method(self: Any, other: object) -> Any:
        if not isinstance(other, datetime):
            return NotImplemented
        return compare((self - other, self.beyond), (timedelta(), getattr(other, "beyond", 0)))

    return method


class _Finer(datetime):
    """A moment with nanoseconds, or in a leap second: `beyond` microseconds past a datetime."""

    beyond, __hash__ = Fraction(), datetime.__hash__
    __lt__, __le__, __eq__ = map(_finely, (operator.lt, operator.le, operator.eq))
    __gt__, __ge__, __ne__ = map(_finely, (operator.gt, operator.ge, operator.ne))

    def __str__(self) -> str:
        return f"{super().__str__()} and {self.beyond} microseconds"


def read_moment(text: str, order: DateOrder) -> Reading | None:
    plain = unicodedata.normalize("NFKC", text[:101]).replace("\u2212", "-").replace("\u2019", "'")
    with suppress(ValueError, OverflowError):
        return _read(" ".join(plain.split()), order) if len(text) <= 100 else None
    return None


def _require(condition: object) -> None:
    if not condition:
        raise ValueError


def _read(text: str, order: DateOrder) -> Reading:
    if _PLAIN.fullmatch(text):  # The commonest form, which Python reads far quicker.
        zone = "a UTC offset" if (moment := datetime.fromisoformat(text)).tzinfo else "no zone"
        return Reading(moment, f"a year and {zone}", False)
    remark = _REMARK.search(text)
    text = text[: remark.start()] if remark else text
    if not (clock := _PACKED_CLOCK.search(text) or _CLOCK.search(text)):
        day, has, short = _day(text, order, timed=False)
        return Reading(datetime.combine(day, time()), f"{has} and no zone", short)
    before, after = text[: clock.start()], text[clock.end() :]
    offset, names, rest = _zone(after)
    _require(not re.search(r"\d", before) or re.fullmatch(r"\D*(\d{4})?\D*", rest))
    day, has, short = _day(f"{before} {rest}", order, timed=True)
    moment = _at(datetime.combine(day, time(), offset), clock)
    if offset is None:
        names += [remark[0][1:-1]] if remark and remark[0][1:-1].lower() not in _WEEKDAY else []
        zone = f"the zone {' '.join(names)}" if names else "no zone"
        return Reading(moment, f"{has} and {zone}", short)
    end = re.match(r"-\d+(:\d\d)?(:\d\d)?", after)
    alike = end and not clock["iso"] and bool(clock["second"]) == bool(end[2])
    return Reading(moment, f"{has} and a UTC offset", short, bool(alike))


def _at(midnight: datetime, clock: re.Match[str]) -> datetime:
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    if clock["half"]:
        _require(hour <= 12)
        hour = hour % 12 + 12 * (clock["half"] in "Pp")
    start, fraction = hour * 60 + minute, clock["fraction"] or ""
    unit, scale = 1 if clock["second"] else 60 if clock["minute"] else 3600, 10 ** len(fraction)
    exact = (second * scale + int(fraction or 0) * unit) * 10**6  # Microseconds, times the scale.
    _require(clock["minute"] or clock["iso"] or not fraction)
    _require(minute < 60 and second <= 60 and (start, exact) <= (24 * 60, 0))
    held = 60 * 10**6 - 1 if second == 60 else exact // scale
    moment = midnight + timedelta(minutes=start, microseconds=held)
    if exact != held * scale:
        moment = _Finer.combine(moment.date(), moment.timetz())
        moment.beyond = Fraction(exact, scale) - held
    return moment


def _zone(after: str) -> tuple[timezone | None, list[str], str]:
    """The offset and the zone's names that follow a clock, and the words that are neither."""
    offsets, names, rest = set(), [], []
    for word in after.split():
        zone = _ZONE.fullmatch(word.strip("(),"))
        if not zone or not zone[0] or (zone[1] or "").lower() in (*_MONTH, *_WEEKDAY, "on"):
            rest.append(word)
        elif zone[2]:
            name, sign, *parts = zone.groups("")
            # EST+5 means five hours behind, and a timetable's +1 means the next day.
            _require(parts[1] or name in _UTC or (not name and len(parts[0]) == 2))
            hours, minutes, seconds = (int(sign + (part or "0")) for part in parts)
            offsets.add(timedelta(hours=hours, minutes=minutes, seconds=seconds))
        else:
            names.append(zone[1])
    _require(len(offsets) <= 1 and len({*names}) <= 1)
    offsets = offsets or {timedelta() for name in names if name in _UTC}
    return timezone(offsets.pop()) if offsets else None, names, " ".join(rest)


def _day(text: str, order: DateOrder, *, timed: bool) -> tuple[date, str, bool]:
    """The day, what it has, and whether its year is short. A clock needs a day, or no date."""
    text = text.lower()
    weekdays = [word for word in re.findall("[a-z]+", text) if word in _WEEKDAY]
    if wanted := _WEEKDAY[weekdays[0]] if weekdays else None:
        text, timed = re.sub(rf"\b{weekdays[0]}\b\.?", " ", text, count=1), True
    if not (bare := _FILLER.sub(" ", text).lstrip(" ,").rstrip(" ,;.")):
        _require(timed)
        return _START + timedelta((wanted or 1) - 1), "no date", False
    if re.fullmatch(r"\d{4}-?w\d\d(-?\d)?|\d{8}", bare):
        day, roles = date.fromisoformat(bare.upper()), {"y": "", "d": ""}
    elif re.fullmatch(r"\d{4}-?\d{3}", bare):
        day, roles = date(int(bare[:4]), 1, 1) + timedelta(int(bare[-3:]) - 1), {"y": "", "d": ""}
        _require(day.year == int(bare[:4]))
    else:
        roles = _roles(bare, order, timed=timed)
        year, month, nth = roles.get("y", "1996"), roles.get("m", "1"), roles.get("d", "1")
        _require(len(year) in (2, 4) and len(nth) <= 2 and (month in _MONTH or len(month) <= 2))
        century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000  # As POSIX has it.
        day = date(century + int(year), _MONTH.get(month) or int(month), int(nth))
    _require("d" in roles or not timed)
    _require(all(int(nth) == day.day for nth in re.findall(r"(\d+)(?:st|nd|rd|th)\b", text)))
    _require("y" not in roles or wanted in (None, day.isoweekday()))
    return day, "a year" if "y" in roles else "no year", len(roles.get("y", "")) == 2


def _roles(text: str, order: DateOrder, *, timed: bool) -> dict[str, str]:
    """Which field is the year, "y", which the month, "m", and which the day, "d"."""
    parts = re.split(r"(\d+|[a-z]+)", re.sub(r"^(\d\d)(\d\d)(\d\d)$", r"\1 \2 \3", text))
    fields, gaps = parts[1::2], parts[2:-1:2]
    _require(
        not parts[0] and not parts[-1] and all(re.fullmatch(r"[ .,]*[-/']? ?", g) for g in gaps)
    )
    shape = "".join("m" if f in _MONTH else "y" if len(f) == 4 else "?" for f in fields)
    if shape in ("m?", "?m"):  # Spreadsheets write March 2024 as Mar-24.
        marked = shape == "m?" and not timed and gaps[0].lstrip(".") in ("-", "/", "'", " '")
        roles = shape.replace("?", "y" if marked or int(fields[shape.index("?")]) > 31 else "d")
    elif "m" in shape:
        roles = {"m??": "mdy", "?m?": order.replace("mdy", "dmy")}.get(
            shape, shape.replace("?", "d")
        )
    else:
        known = {"y": "y", "y?": "ym", "?y": "my", "y??": "ymd", "??": order.strip("y")}
        roles = known.get(shape, order)
    if len(fields) == 3 and "y" not in shape:  # Unlike gaps show a range or an hour: Mar 14-15.
        _require(len({gap.strip(" ,'" + "." * ("m" in shape)) for gap in gaps}) == 1)
    _require(len({*roles}) == len(roles))
    return dict(zip(roles, fields, strict=True))
