"""Several columns, natural order, dates, money and empty cells; and rows that are not data."""

import json
import random
import sys
from datetime import datetime, timedelta

import pytest

from lesort.cli.files import counting
from lesort.cli.files.reading import read
from lesort.cli.files.source import Source

TEAMS = "id,team,name,score\n1,b,ann,9\n2,a,zed,10\n3,a,bob,9\n4,,cy,\n5,a,bob,70\n"
MINE = {
    "mine.py": """
seen = []
def by_text(a, b):
    seen.extend((a, b))
    return (repr(a) > repr(b)) - (repr(a) < repr(b))
def last(values):
    return values[-1]
"""
}


def ids(outcome):
    assert outcome.status == 0, outcome.err
    return "".join(line[0] for line in outcome.out.splitlines() if line[:1].isdigit())


@pytest.fixture
def sort_lines(lesort_command):
    def run(values, flags):
        return lesort_command(f"sort - {flags}", stdin="\n".join(values).encode())

    return run


@pytest.mark.parametrize(
    ("flags", "order"),
    [
        ("--column team --column name", "43521"),
        ("--column team --column name -r", "12354"),
        ("--column team --column score:numeric", "43251"),
        ("--column team --column score:numeric:reverse", "45231"),
        ("--column team:reverse --column SCORE:reverse:numeric", "15234"),
        ("--column team:reverse --column score:numeric -r", "45231"),
        ("--column team:text --column score -n", "43251"),
        ("--column team --column score:numeric --empty-last", "32514"),
        ("--column team --column score:numeric --empty-last -r --top 4", "1523"),
        ("--column score:numeric:reverse --column name --empty-last", "52134"),
        ("--column score:natural --column name:reverse", "43125"),
        ("--column name --column team --key mine:last", "42351"),
    ],
)
@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_each_column_in_turn(lesort_command, flags, order, form):
    names, *rows = (line.split(",") for line in TEAMS.splitlines())
    objects = "".join(json.dumps(dict(zip(names, row, strict=True))) + "\n" for row in rows)
    outcome = lesort_command(f"sort a.{form} {flags}", MINE | {"a.csv": TEAMS, "a.jsonl": objects})
    assert ids(outcome._replace(data=outcome.data.replace(b'{"id": "', b""))) == order


@pytest.mark.parametrize(
    ("given", "flags", "expected"),
    [
        ("a,a:reverse\n1,x\n2,y\n", "--column a:reverse", "12"),
        ("a,a:reverse\n1,x\n2,y\n", "--column a:reverse:reverse", "21"),
        ("id,at:utc\n1,10\n2,9\n", "--column at:utc:numeric", "21"),
        ("1,b,9\n2,a,10\n3,a,9\n", "--column 2 --column 3:numeric --no-header", "321"),
        ("Title\nid,k,v\n1,b,9\n2,a,10\n3,a,9\n", "--column 2 --column v:numeric", "321"),
    ],
)
def test_names_positions_and_colons(lesort_command, given, flags, expected):
    assert ids(lesort_command(f"sort a.csv {flags}", {"a.csv": given})) == expected


def test_a_member_whose_name_has_a_colon(lesort_command):
    outcome = lesort_command("sort - --column a:dates", stdin=b'{"a:dates": 2}\n{"a:dates": 1}')
    assert outcome.prose == '{"a:dates": 1} {"a:dates": 2}'


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--column team --column cost", "no column is called 'cost'"),
        ("--column team --column 9", "no column is called '9'"),
        ("--column score:numric", "After a colon, lesort knows text, numeric"),
        ("--column score:numeric:dates", "both numeric and dates"),
        ("--column score -n --natural", "not both"),
        ("--column score --column team -n", "in the column 'team', line 2 has 'b'"),
        ("--column score --date-order dmy", "add --dates"),
        ("--column score --missing x", "add --numeric or --dates"),
        ("--column score:reverse --cmp mine:by_text", "decide the order themselves"),
        ("--column id --column team --empty-last --key mine:last", "decide the order themselves"),
    ],
)
def test_flags_that_cannot_be_obeyed(lesort_command, flags, words):
    outcome = lesort_command(f"sort a.csv {flags}", MINE | {"a.csv": TEAMS})
    assert (outcome.status, outcome.out, words in outcome.err) == (2, "", True)


@pytest.mark.parametrize(
    "other", ["--column name", "--column team:reverse", "--natural", "--empty-last"]
)
def test_a_journal_is_for_one_way_of_comparing(lesort_command, other):
    line = "sort a.csv --journal j --column team"
    assert ids(lesort_command(line, {"a.csv": TEAMS})) == "42351"
    assert "criterion" in lesort_command(f"{line} {other}").err


def test_a_journal_of_reversed_columns_serves_a_longer_file(lesort_command):
    line = "sort a.csv --journal j --column name:reverse --column score:numeric"
    assert ids(lesort_command(line, {"a.csv": TEAMS})) == "24351"
    assert ids(lesort_command(line, {"a.csv": TEAMS + "6,a,bo,1\n7,a,zz,1\n"})) == "7243561"


def test_a_flag_given_twice_gets_a_note(sort_lines):
    outcome = sort_lines("cab", "--top 1 --top=2 -r -r")
    assert outcome.out == "c\nb\n"
    assert outcome.err == "lesort: --top was given 2 times, and only the last counts\n"
    assert sort_lines("21", "-n --missing a --missing b").err == ""


@pytest.mark.parametrize(
    ("flags", "ascending"),
    [
        ("--natural", ["IMG3", "img2", "img12", "img12a", "v1.2", "v1.10"]),
        ("--natural --key builtins:str.casefold", ["img2", "IMG3", "img12"]),
        ("-n", ["(12%)", "-0.5%", "0", "9 %", "10.5%", "100%"]),
        ("-n", ["9%", "0.5", "70%"]),
        ("-n", ["($1,200.50)", "$(30)", "-$9", "$-8", "$ -", "$.50", "2", "$ 10", "$1,000"]),
        ("-n", ["-1.200,50 €", "3-", "9,5\u00a0€", "€10"]),
        ("-n", ["(3) EUR", "0", "EUR 9", "10 EUR"]),
        ("-n", ["($30)", "$85", "$1,200"]),
        ("-n", ["R$ 9,90", "R$ 1.000,00"]),
        ("-n", ["1.00000000000000000000000000000001%", "1.00000000000000000000000000000002%"]),
        ("--dates", ["Dec 31, 2023", "4 March 2024", "2024/3/5", "Wed, 6th Mar 2024 9:30"]),
        ("--dates", ["31/12/2023", "4/3/2024", "3.4.2024 9:30", "3. 4. 2024 10:00", "2024-04-04"]),
        ("--dates", ["12/31/2023", "3/4/2024 9:30 AM", "3/4/2024 1:00\u202fp.m.", "4/3/2024"]),
        ("--dates", ["31/12/69", "31/12/99", "1/2/00", "2/1/68"]),
        ("--dates --date-order mdy", ["3/4/2024", "4/3/2024"]),
        ("--dates --date-order dmy", ["4/3/2024", "2024-03-05", "3/4/2024"]),
        ("--dates --date-order ymd", ["23-12-31", "24-Jan-02", "240105", "24/03/04"]),
        ("--dates", ["Dec-99", "Dec-23", "Mar-24", "Apr '24", "05/2024", "2024-06", "Jan-25"]),
        ("--dates", ["9-Jan", "Feb 29", "4 Mar", "December 1"]),
        ("--dates", ["12:15 AM", "9:30", "10:05:01", "1 pm", "23:00"]),
        ("--dates", ["Monday", "Wed", "Sunday"]),
        ("--dates", ["2024-03-04T10:00+05:00", "4 Mar 2024 7:00 GMT+1", "2024-03-04T06:30Z"]),
        ("--dates", ["Mar 4 2024 9:30 CET", "Mar 4 2024 10:30 CET"]),
        ("--dates --missing never", ["1999", "20240304", "never"]),
    ],
)
def test_values_come_in_their_order(sort_lines, flags, ascending):
    """From the opposite order, so that a tie would show too."""
    outcome = sort_lines(ascending[::-1], flags)
    assert outcome.out.splitlines() == ascending, outcome.err


@pytest.mark.parametrize(
    "spelling",
    [
        *("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m-%d-%y", "%Y/%m/%d", "%Y%m%d", "%d-%b-%y"),
        *("%B %d, %Y", "%a %d %b %Y %H:%M", "%m/%d/%Y %I:%M %p", "%H:%M %d/%m/%Y", "%c"),
    ],
)
def test_a_column_of_dates_in_any_spelling(sort_lines, spelling):
    days = sorted(random.Random(0).sample(range(20_000), 60))
    texts = [f"{datetime(1970, 1, 1) + timedelta(day, day * 97):{spelling}}" for day in days]
    assert sort_lines(random.Random(1).sample(texts, 60), "--dates").out.splitlines() == texts


@pytest.mark.parametrize(
    ("flags", "values", "words"),
    [
        ("-n", ["$5", "€4"], "mix currencies or units: line 1 has '$5' and line 2 has '€4'"),
        ("-n", ["US$5", "A$4"], "mix currencies"),
        ("-n", ["5 USD", "4 EUR"], "mix currencies"),
        ("-n", ["5%", "$4"], "mix currencies"),
        ("-n", ["5%", "40"], "line 2 has '40'"),
        ("-n", ["5k", "400"], "line 2 has '400'"),
        ("-n", ["$1.2M"], "not a number"),
        ("-n", ["(-5)"], "not a number"),
        ("-n", ["12,-"], "not a number"),
        ("-n", ["-"], "not a number"),
        ("-n", ["€1,799"], "--decimal point"),
        ("-n", ["1.234 €"], "--decimal point"),
        ("--dates", ["3/4/2024"], "03 April with --date-order dmy and 04 March with --date-order"),
        ("--dates", ["13/4/2024", "4/13/2024"], "line 1 has '13/4/2024', with the day first"),
        ("--dates --date-order mdy", ["13/4/2024"], "does not fit --date-order mdy"),
        ("--dates", ["Mar 4, 2024", "Mar 5"], "'Mar 5', with no year"),
        ("--dates", ["Mar 4", "9:30"], "'9:30', with no date"),
        ("--dates", ["2024-03-04T10:00Z", "2024-03-04T11:00"], "with a year and no zone"),
        ("--dates", ["9:30 EST", "9:30 PST"], "the zone PST"),
        *(
            ("--dates", ["2024-01-01", text], "line 2 has")
            for text in ("soon", "30/2/2024", "5", "45355", "1e999", "9" * 400, "4 März 2024")
        ),
    ],
)
def test_values_that_cannot_be_compared_are_refused(sort_lines, flags, values, words):
    outcome = sort_lines(values, flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_nothing_comes_from_today(lesort_command):
    lesort_command("sort a --dates --cmp mine:by_text", MINE | {"a": "Mar 2024\n31/12/68\n2023\n"})
    expected = {datetime(2024, 3, 1), datetime(2068, 12, 31), datetime(2023, 1, 1)}
    assert set(sys.modules["mine"].seen) == expected


@pytest.mark.parametrize(
    ("values", "flags", "note"),
    [
        *(
            ([text, text], "", "compared dates as text; --dates")
            for text in ("Mar 4, 2024", "2024/3/4", "Mar-24", "9:30", "2024-03-04T10:00+01:00")
        ),
        (["€5", "€10"], "", "compared numbers as text; --numeric"),
        (["Mar-24"], "--dates", "took 'Mar-24' as 2024-03-01"),
        (["13/3/24"], "--dates", "took '13/3/24' as 2024-03-13"),
        (["Mar 24"], "--dates", "(24 March) to be in one year"),
        (["5%", "0.5"], "-n", "took 1 as 100%"),
    ],
)
def test_a_reading_that_may_not_be_meant_gets_a_note(sort_lines, values, flags, note):
    outcome = sort_lines(values, flags)
    assert outcome.status == 0 and note in outcome.err


@pytest.mark.parametrize(
    "values", [["2024-03-04", "2023-12-31 09:30"], ["09:30", "10:00"], ["May", "June"], ["a1"]]
)
def test_text_that_sorts_as_meant_gets_no_note(sort_lines, values):
    assert sort_lines(values, "").err == ""


@pytest.mark.parametrize(
    ("cells", "flags", "first", "without_them"),
    [
        ("5,,70", "-n -r", "2", "3"),
        ("5,,70", "-n", None, "1"),
        ("2024-01-05,,2024-03-01", "--dates -r", "2", "3"),
        ("b,,a", "", "2", "3"),
        ("b,,a", "-r", None, "1"),
        ("b10,,b9", "--natural", "2", "3"),
    ],
)
def test_empty_cells_that_win_the_top(lesort_command, cells, flags, first, without_them):
    rows = "".join(f"{at},{cell}\n" for at, cell in enumerate(cells.split(","), 1))
    line = f"sort a.csv --column v --top 1 {flags}"
    outcome = lesort_command(line, {"a.csv": "id,v\n" + rows})
    assert (ids(outcome), "--empty-last" in outcome.err) == (first or without_them, bool(first))
    outcome = lesort_command(f"{line} --empty-last")
    assert (ids(outcome), outcome.err) == (without_them, "")


def test_null_may_come_last_among_strings(lesort_command):
    assert lesort_command("sort - --empty-last", stdin=b'[null, "b", "a"]').prose == (
        '[ "a", "b", null ]'
    )


@pytest.mark.parametrize("flags", ["", "--jobs 2", "--stats", "--journal j"])
def test_dedupe_ties_only_what_is_identical(lesort_command, flags):
    files = MINE | {"a.json": "[true, 1.0, 1, false, 0, -0.0, 0.0, true, 1]"}
    outcome = lesort_command(f"sort a.json --cmp mine:by_text --dedupe {flags}", files)
    assert outcome.prose == "[ -0.0, 0, 0.0, 1, 1, 1.0, false, true, true ]"


@pytest.mark.parametrize(
    ("rows", "footer"),
    [
        ("b,5\na,20\nc,1\nSumme gesamt,26\nAverage,8.67", 2),
        ("b,5\na,20\nc,1\n平均,8.67\n合計,26", 1),
        ("b,$5.10\na,($20.00)\nc,$1.00\nAll,($13.90)", 1),
        ('b,"1,5"\na,"2,25"\nRazem,"3,75"', 1),
        ("a,1\nb,7\nNorth,8\nc,20\nd,30\nSouth,50\nBoth,58", 5),
        ("x,77\n" * 9 + "c,20\nd,30\nSouth,50", 1),
        ("a,7\n" * 900 + "Yhteensä,6300", 1),
        ("a,7\nb,-5\n" * 900 + "Net,1800", 1),
        ("a,1\nb,2\nc,3", None),
        ("a,5\nb,\nc,5", None),
        ("a,30\nb,\nc,1\nd,2\ne,30", None),
        ("a,7\n" * 900 + "b,6301", None),
        ("a,9e999999\nb,9e999999\nc,1", None),
    ],
    ids=lambda value: str(value)[-12:],
)
def test_a_sum_near_the_end_gets_a_note(lesort_command, rows, footer):
    for flags in ("--column amount -n -r", "--column item"):
        outcome = lesort_command(f"sort a.csv {flags}", {"a.csv": f"item,amount\n{rows}\n"})
        assert outcome.status == 0, outcome.err
        assert (
            f"--footer {footer} keeps" in outcome.err if footer else "--footer" not in outcome.err
        )
    assert lesort_command("sort a.csv --column item --footer 0").err == ""
    if footer:
        kept = lesort_command(f"sort a.csv --column item --footer {footer}").out
        assert kept.splitlines()[-footer:] == rows.splitlines()[-footer:]


@pytest.mark.parametrize(
    ("top", "rows", "bottom", "flags"),
    [
        ("| k | v |\n|---|---|\n", ["| b | 1 |", "| 1 | 2 |"], "", "--column k -r"),
        ("| k | v |\n|:-|-:|\n", ["| b | 1 |", "| a | 2 |"], "", "--column 2 -n"),
        ("| k |\n|-|\n", ["| a |", "| b |"], "", "--column 1"),
        ("k | v\n--- | ---\n", [r"z\|a | 1", '"b | 2'], "", "--column v"),
        (
            "# Title\n\n| k | v |\n| - | - |\n",
            ["| a | 1 |", "| b | 2 |"],
            "\nZ\n\nA\n",
            "--column k",
        ),
        (" k | v\n---+---\n", [" a | 1", " b | 2"], "(2 rows)\n", "--column k"),
    ],
)
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_only_the_rows_of_a_markdown_table_move(lesort_command, top, rows, bottom, flags, end):
    given, expected = (top + "\n".join(each) + "\n" + bottom for each in (rows[::-1], rows))
    assert lesort_command(f"sort a.md {flags}", {"a.md": given.replace("\n", end)}).out == expected


def test_a_position_in_markdown_counts_the_edge_under_header(lesort_command):
    files = {"a.md": "| k | v |\n|---|---|\n| b | 1 |\n| a | 2 |\n"}
    outcome = lesort_command("sort a.md --column 2 --header 1", files)
    assert outcome.out.endswith("| b | 1 |\n") and "column 1 is the empty cell" in outcome.err


def test_the_quick_counts_are_what_the_readers_find():
    rng = random.Random(0)

    def value(depth):
        members = [value(depth - 1) for _ in range(rng.randrange(3) if depth else 0)]
        return rng.choice(
            [1, "".join(rng.choices(',]["\\{', k=3)), members, dict(enumerate(members))]
        )

    for _ in range(200):
        text = "".join(rng.choices("ab \t\r\n\u00a0", k=rng.choice([9, 20_000 * (_ < 5)])))
        assert counting.lines(text) == len(read(Source("a", "lines"), text.encode()).keys)
        assert counting.words(text) == len(text.split())
        array = [value(3) for _ in range(rng.randrange(2, 6))]
        assert counting.elements(json.dumps(array), 0) == len(array)
        cells = rng.choices(["", " ", "a", '""', '" "', '"a\nb"', '"a,""\n"""', 'a"b'], k=12)
        table = "x,y\n" + "".join(
            f"{a},{b}\n" for a, b in zip(cells[::2], cells[1::2], strict=True)
        )
        source = Source("a.csv", column=["x"], header=range(1, 2), footer=0)
        assert counting.rows(table, 4, ",", quotes=True) == len(read(source, table.encode()).keys)


def test_too_many_rows_are_refused_before_any_is_parsed(lesort_command):
    """The second line would be refused too, but is never reached."""
    for name, text in {
        "a.csv": "a\n1\n2,3\n4\n",
        "a.json": "[1,\nx,2]",
        "a.jsonl": "x\n1\n2",
    }.items():
        flags = "--by jsonl" if name.endswith("l") else "--column a"
        assert (
            "--max-items" in lesort_command(f"sort {name} {flags} --max-items 2", {name: text}).err
        )
