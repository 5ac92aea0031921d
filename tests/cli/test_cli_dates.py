"""`--dates` gives the true order or a refusal, and reads all of ISO 8601."""

import itertools
import random
import sys
from datetime import UTC, datetime, timedelta, timezone

import pytest

from lesort.cli.files.cells.dates import ORDERS
from lesort.cli.files.cells.moments import read_moment

# Besides strftime's codes, {x} is what `spell` makes of the name x.
READ = {
    "Python": "%Y-%m-%d %H:%M:%S.%f",
    "Python, with a zone": "%Y-%m-%d %H:%M:%S{offset}",
    "Python's logging": "%Y-%m-%d %H:%M:%S,{ms}",
    "PostgreSQL": "%Y-%m-%d %H:%M:%S.%f{hours}",
    "SQL Server": "%b {d:2} %Y {h:2}:%M%p",
    "SQL Server, with a zone": "%Y-%m-%d %H:%M:%S.%f0 {offset}",
    "Oracle": "%d-{MON}-%y",
    "SAS": "%d{MON}%Y:%H:%M:%S",
    "Apache's access log": "%d/%b/%Y:%H:%M:%S %z",
    "Apache's error log": "%a %b %d %H:%M:%S.%f %Y",
    "nginx's error log": "%Y/%m/%d %H:%M:%S",
    "Django's server": "%d/%b/%Y %H:%M:%S",
    "Tomcat": "%d-%b-%Y %H:%M:%S.{ms}",
    "Kibana": "%b {d}, %Y @ %H:%M:%S.{ms}",
    "mail": "%a, {d} %b %Y %H:%M:%S %z",
    "mail, with a remark": "%a, %d %b %Y %H:%M:%S %z (CET)",
    "HTTP": "%a, %d %b %Y %H:%M:%S GMT",
    "old HTTP": "%A, %d-%b-%y %H:%M:%S GMT",
    "asctime": "%a %b {d:2} %H:%M:%S %Y",
    "date": "%a %b {d:2} %H:%M:%S CET %Y",
    "date, in America": "%a %d %b %Y %I:%M:%S %p EST",
    "git": "%a %b {d} %H:%M:%S %Y %z",
    "ls": "%Y-%m-%d %H:%M:%S.%f000 %z",
    "Twitter": "%a %b %d %H:%M:%S %z %Y",
    "JavaScript": "%a %b %d %Y %H:%M:%S GMT%z (Some Standard Time)",
    "JavaScript, in America": "{m}/{d}/%Y, {h}:%M:%S\u202f%p",
    "JavaScript, in Germany": "{d}.{m}.%Y, %H:%M:%S",
    "Go": "%Y-%m-%d %H:%M:%S.%f %z JST",
    "Go, with no zone's name": "%Y-%m-%d %H:%M:%S {hours}00 {hours}",
    "Java": "%Y-%m-%dT%H:%M:%S{offset}[Etc/GMT+1]",
    "Java, in full": "%B {d}, %Y at {h}:%M:%S %p GMT{offset}",
    "Ruby": "%Y-%m-%d %H:%M:%S UTC",
    ".NET": "%A, %B {d}, %Y {h}:%M:%S %p",
    ".NET, with a zone": "{m}/{d}/%Y {h}:%M:%S %p {offset}",
    "Excel": "%d/%m/%Y %H:%M",
    "Excel, in America": "{m}/{d}/%y {h}:%M %p",
    "Excel's months": "%b-%y",
    "Drupal": "%a, %m/%d/%Y - %H:%M",
    "a phone's photos": "%Y%m%d_%H%M%S",
    "Rails' migrations": "%Y%m%d%H%M%S",
    "a backup": "%Y-%m-%d_%H:%M:%S",
    "Korea": "%Y. {m}. {d}.",
    "France": "%d/%m/%Y %Hh%M",
    "a letter": "{nth} of %B, %Y",
    "the clock first": "%H:%M %d-{MON}-%Y",
    "an offset apart": "%Y-%m-%d %H:%M UTC {offset}",
    "an offset after a name": "%Y-%m-%d %H:%M JST%z",
}
MAY_BE_REFUSED = {
    "a camera": "%Y:%m:%d %H:%M:%S",
    "a camera's GPS": "%Y:%m:%d",
    "a screenshot": "%Y-%m-%d at %H.%M.%S",
    "a recording": "%Y-%m-%d %H-%M-%S",
    "a log's name": "%Y-%m-%d-%H-%M-%S",
    "an export's name": "%Y-%m-%dT%H-%M-%S",
    "hours and minutes in a name": "%Y-%m-%d_%H-%M",
    "DB2": "%Y-%m-%d-%H.%M.%S.%f",
    "Oracle's timestamp": "%d-{MON}-%y %I.%M.%S.%f %p",
    "Finland": "{d}.{m}.%Y %H.%M",
    "Britain": "{d} %b %Y {h}.%M%p",
    "China": "%Y年{m}月{d}日",
    "a PDF": "D:%Y%m%d%H%M%S{hours}'00'",
    "a short year in a log": "%d/%b/%y:%H:%M",
    "a zone's full name": "%Y-%m-%d %H:%M Europe/Paris",
    "milliseconds after a colon": "%b %d %Y %I:%M:%S:{ms}%p",
    "Unix time": "{unix}",
}
EXTENDED = ["%Y-%m-%d", "%Y-%j", "%G-W%V-%u"], ["%H", "%H:%M", "%H:%M:%S", "%H:%M:%S.%f"]
ISO = [
    *("%Y", "%Y-%m", "%G-W%V", "%GW%V", "%H:%M", "%H:%M:%S", "T%H", "T%H%M", "T%H%M%S", "T%H:%MZ"),
    *(day.replace("-", dash) for day in EXTENDED[0] for dash in ("-", "")),
    *(
        spelling
        for day, clock, zone in itertools.product(*EXTENDED, ["", "Z", "{hours}", "{offset}"])
        for spelling in (
            f"{day}T{clock}{zone}",
            f"{day.replace('-', '')}T{clock.replace(':', '').replace('.', ',')}"
            + zone.replace("{offset}", "%z"),
        )
    ),
]


def spell(moment, spelling):
    day, offset = moment.day, moment.strftime("%z")
    suffix = {1: "st", 2: "nd", 3: "rd"}.get(day % 10 * (day // 10 != 1), "th")
    names = {"d": day, "m": moment.month, "h": int(f"{moment:%I}"), "nth": f"{day}{suffix}"}
    names |= {"ms": f"{moment:%f}"[:3], "MON": f"{moment:%b}".upper()}
    names |= {"offset": f"{offset[:3]}:{offset[3:]}", "hours": offset[:3]}
    return moment.strftime(spelling.format(**names, unix=int(moment.timestamp())))


def in_order(spelling, rng):
    """Moments far apart and close together, each where it is a different time of day."""
    step = 60 if "{hours}" in spelling else 15 if "%z" in spelling or "{offset}" in spelling else 0
    moments = [datetime(1970, 1, 2, tzinfo=UTC) + timedelta(rng.uniform(0, 36_000)) for _ in "abcd"]
    moments += [rng.choice(moments) + timedelta(10 ** rng.uniform(-7, 2)) for _ in range(26)]
    if "%Y" not in spelling and "%G" not in spelling and "%y" not in spelling:
        moments = [moment.replace(year=2000, month=1, day=1) for moment in moments]
    if step:  # What is not written must not decide the order.
        lacking = {"%M": "minute", "%S": "second", "%f": "microsecond"}
        zeros = {part: 0 for code, part in lacking.items() if code not in spelling}
        zones = [timezone(timedelta(minutes=each)) for each in range(-720, 841, step)]
        moments = [moment.replace(**zeros).astimezone(rng.choice(zones)) for moment in moments]
    return list(dict.fromkeys(spell(moment, spelling) for moment in sorted(set(moments))))


@pytest.fixture
def sort_dates(lesort_command):
    return lambda values: lesort_command("sort - --dates", stdin="\n".join(values).encode())


@pytest.mark.parametrize("spelling", [*READ.values(), *ISO])
def test_what_programs_write_comes_in_order(sort_dates, spelling):
    for seed in range(2):
        texts = in_order(spelling, random.Random(seed))
        outcome = sort_dates(texts[::-1])
        assert outcome.out.splitlines() == texts or "--date-order dmy and" in outcome.err


@pytest.mark.parametrize("spelling", [*READ.values(), *MAY_BE_REFUSED.values()])
def test_even_two_values_come_in_order_or_are_refused(sort_dates, spelling):
    """A short column is the hard case, since no odd value gives a wrong reading away."""
    rng = random.Random(0)
    for pair in rng.sample([*itertools.pairwise(in_order(spelling, rng))], 4):
        outcome = sort_dates(pair[::-1])
        refused = outcome.status == 2 and any(text[:30] in outcome.err for text in pair)
        assert refused or outcome.out.splitlines() == list(pair)


@pytest.mark.parametrize("spelling", READ.values())
def test_no_figure_is_passed_over(spelling):
    rng = random.Random(0)
    for text in in_order(spelling.partition("[")[0], rng)[:5]:
        for at, order in itertools.product(range(len(text)), ORDERS):
            if text[at].isdigit() and (reading := read_moment(text, order)):
                other = text[:at] + str((int(text[at]) + 1) % 10) + text[at + 1 :]
                assert read_moment(other, order) != reading


@pytest.mark.parametrize(
    "ascending",
    [
        ["0001-01-01", "0068-01-01", "0999-12-31", "1999-05-05"],
        ["1 Jan 0001", "1/1/0099", "1999"],
        [
            f"2024-03-04T10:00:00.123456{rest}Z"
            for rest in ("", "000001", "001", "789", "999999999")
        ],
        ["2016-12-31T23:59:59.9999999Z", "20161231T235960Z", "20161231T235960.5Z", "2017-001T00Z"],
        ["2024-03-04T23:59", "2024-03-04T24:00", "2024-03-05T00:00:01"],
        ["2024-03-04T10:29", "2024-03-04T10,5", "2024-03-04T10:30,5", "2024-03-04T10:30:31"],
        ["2024-03-04T10:00\u221201:00", "2024-03-04t11:01z"],
        ["2024-03-04 10:00 UTC +09:00", "2024-03-04 08:00 UTC -05:00"],
        ["2024-03-04 10:00 JST+0900", "2024-03-04 08:00 EST-0500"],
        ["2024-03-04 10:00 (UTC+09:00)", "2024-03-04 08:00 (GMT-5)"],
        ["2024-03-04 09:00-05:00", "2024-03-04 10:00-05:00"],
        ["2024-03-04 10:00 -05:00", "2024-03-04 09:00 -08:00"],
    ],
)
def test_fine_points_come_in_order(sort_dates, ascending):
    for values in (ascending, ascending[::-1]):
        assert sort_dates(values).out.splitlines() == ascending


@pytest.mark.parametrize(
    "values",
    [
        ["8:00-12:00", "9:00-10:00"],
        ["2024-03-04 0800-1200", "2024-03-04 0900-1000"],
        ["10:00 (EST)", "9:00 (PST)"],
        *(
            [text]
            for text in (
                *("2019:01:01 18:00:00", "2024-03-04 09-05-20", "8:00 - 12:00", "4 Mar 10-11 am"),
                *("Mar 14-15", "3/4 10", "Mar 4 10.05 pm", "Mar 2024 10:00", "Tue 4 Mar 2024"),
                *(
                    "10:00 EST+5",
                    "10:00 +0100 +0200",
                    "10:00Z (+1)",
                    "10:00 4",
                    "-10:00",
                    "1200 BC",
                ),
                *("1 Jan 0044 10:00 BC", "2024-03-04+09:00", "-2024-03-04", "2023-366", "2023-W53"),
                *("24:01", "10:60", "13:00 pm", "10:00 +2400", "Mar 4 24th 2024", "Mar 4 '24th"),
            )
        ),
    ],
    ids=str,
)
def test_what_cannot_all_be_accounted_for_is_refused_by_name(sort_dates, values):
    outcome = sort_dates(values)
    assert (outcome.status, outcome.out, repr(values[0]) in outcome.err) == (2, "", True)


def test_nanoseconds_reach_a_judge_and_its_journal(lesort_command):
    texts = [f"2024-03-04T10:00:00.000000{rest}" for rest in ("", "001", "002")]
    mine = "seen = []\ndef cmp(a, b):\n    seen.append(a)\n    return (a > b) - (a < b)\n"
    files = {"mine.py": mine, "a": "\n".join(texts[::-1])}
    outcome = lesort_command("sort a --dates --cmp mine:cmp --dedupe --journal j", files)
    assert outcome.out.splitlines() == texts
    assert all(isinstance(each, datetime) for each in sys.modules["mine"].seen)


def test_a_year_in_full_gets_no_note(sort_dates):
    assert sort_dates(["2020-W01-1", "2020-12-31T24:00"]).err == ""
