"""A file gives the right result however it was saved, or a refusal that names the cure."""

import codecs
import csv
import io
import random
import re
import tracemalloc
import unicodedata

import pytest

from lesort.cli.errors import Refusal
from lesort.cli.files.reading import read
from lesort.cli.files.source import Source

TEXT = "pear\ncafé\ncafe\ncaff\ncafé\n"
SORTED_TEXT = "cafe\ncaff\ncafé\ncafé\npear\n"
TABLE = "id,city,price\n1,Zürich,1234.5\n2,Köln,9.25\n3,Ávila,-3\n4,Bern,100\n"

SAVED_AS = {
    "clean": str.encode,
    "utf-8-mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "mixed-ends": lambda text: text.replace("\n", "\r\n", 2),
    "no-last-end": str.rstrip,
    "blank-lines": lambda text: text.replace("\n", "\n  \n", 2) + "\n\n",
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
}


def semicolons(table):
    return table.replace(",", ";").replace(".", ",")


TABLES = {
    "decimal-commas": semicolons,
    "thousands-points": lambda table: semicolons(table).replace("1234", "1.234"),
    "thousands-spaces": lambda table: semicolons(table).replace("1234", "1\u00a0234"),
    "thousands-commas": lambda table: table.replace("1234.5", '"1,234.5"'),
    "tabs": lambda table: table.replace(",", "\t"),
    "bare-quote-in-tabs": lambda table: table.replace(",", "\t").replace("Bern", '"B" town'),
    "space-after-quote": lambda table: table.replace("Bern", '"Bern" '),
    "all-quoted-in-tabs": lambda table: re.sub(r"[^,\n]+", r'"\g<0>"', table).replace(",", "\t"),
    "spaces": lambda table: table.replace(",", " , "),
    "header-case": lambda table: table.replace("price", "PRICE "),
    "title": lambda table: "Price\n\n" + table,
    "padded-title": lambda table: "price,in euros,\n,,\n" + table,
    "sep-line": lambda table: "sep=;\n" + semicolons(table),
    "empty-rows": lambda table: table + ",,\n,,\n",
    "trailing-delimiter": lambda table: table.replace("\n", ",\n"),
    "typographic-minus": lambda table: table.replace("-", "\u2212"),
    "exponent": lambda table: table.replace("100", "1E+02"),
    "line-end-in-cell": lambda table: table.replace("Bern", '"Bern,\nBE"'),
}


def ids(outcome):
    assert outcome.status == 0, outcome.err
    return "".join(re.findall(r'^"?(\d)', outcome.out, re.MULTILINE))


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_resaved_text(lesort_command, form):
    outcome = lesort_command("sort a.txt", {"a.txt": SAVED_AS[form](TEXT)})
    assert unicodedata.normalize("NFC", outcome.out) == SORTED_TEXT


@pytest.mark.parametrize("form", SAVED_AS | TABLES)
def test_a_resaved_table(lesort_command, form):
    files = {"a.csv": (SAVED_AS | TABLES)[form](TABLE)}
    assert ids(lesort_command("sort a.csv --column price --numeric", files)) == "3241"
    assert ids(lesort_command("sort a.csv --column City")) == "4213"


@pytest.mark.parametrize(
    ("content", "cause", "flags", "order"),
    [
        (TABLE.encode("cp1252"), "line 2 is not UTF-8", "--encoding cp1252", "3241"),
        (TABLE.encode("utf-16-le"), "line 1 is not UTF-8", "--encoding utf-16-le", "3241"),
        ("id;price\n1;1.234\n2;5\n", "line 2 has '1.234'", "--decimal point", "12"),
        ("id;price\n1;1.234\n2;5\n", "line 2 has '1.234'", "--decimal comma", "21"),
        ("id;price\n1;1,234\n2;5\n", "line 2 has '1,234'", "--decimal comma", "12"),
        ("id,price\n1,5\n2,3\nTotal,1\n", "line 4 ('Total')", "--footer 1", "21"),
        ("id,price\n1,5\n2,3\nSource: us\n", "line 4", "--footer 1", "21"),
        ("id,price\n,EUR\n1,5\n2,3\n", "line 2 has 'EUR'", "--header 1-2", "21"),
        ("made,today\nid,price\n1,5\n2,3\n", "line 1 looks", "--header 2", "21"),
        ("id,price\n1,NA\n2,3\n", "line 2 has 'NA'", "--missing", "21"),
        ('id\tprice\tx\n1\t5\t"\n2\t3\t7"\n', "line 2 may open", "--quotes none", "21"),
        ('id\tprice\tx\n1\t5\t"a\nb"\n2\t3\t"A" b\n', "to line 3", "--quotes csv", "21"),
        ('id\tprice\tx\n1\t5\t"a\n2\t3\t"A" b\n', "to line 3", "--quotes none", "21"),
        ('id\tx\tprice\n1\t"a\t1"\t5\n2\tb\t3\n', "line 2 has '5' or", "--quotes csv", "21"),
        ('id,price,x\n1,5,"a\n2,3,b\n', "never closes", "--quotes none", "21"),
        ('id,price,x\n1,5,"a" b\n2,3,b\n', "closes before", "--quotes none", "21"),
    ],
)
def test_the_flag_that_a_refusal_names_settles_it(lesort_command, content, cause, flags, order):
    line = "sort a.csv --column price --numeric"
    refused = lesort_command(line, {"a.csv": content})
    assert (refused.status, refused.out) == (2, "")
    assert cause in refused.err
    assert flags in refused.err
    assert ids(lesort_command(f"{line} {flags}{' NA' * (flags == '--missing')}")) == order


@pytest.mark.parametrize(
    ("given", "flags", "cure", "expected"),
    [
        (b"c,2\nb,9\na,1\n", "--column 2 -n", "--no-header", b"a,1\nc,2\nb,9\n"),
        (b'a\tb\nx\t1\n""\t\n', "--column b", "--quotes none", b'a\tb\n""\t\nx\t1\n'),
        (b"c,5\nb,9\na,1\n", "--column 2 -n", "--no-header", b"a,1\nc,5\nb,9\n"),
        (b"c,null\nb,9\na,1\n", "--column 2 -n", "--no-header", b"a,1\nb,9\nc,null\n"),
        (b"x,y\nb,d\na,c\n", "--column 2", "--header 1", b"x,y\na,c\nb,d\n"),
        (b"2,1\nb,c\na,d\n", "--column 2", "--header 1", b"2,1\na,d\nb,c\n"),
        (b"a;2,1\nb;1,5\n", "--column 2 --no-header", "--delimiter ';'", b"b;1,5\na;2,1\n"),
        (b'a\tb\n"z"\t1\ny\t2\n', "--column a", "--quotes csv", b'a\tb\ny\t2\n"z"\t1\n'),
        (b'a\tb\ny\t2\n"z"\t1\n', "--column a", "--quotes none", b'a\tb\n"z"\t1\ny\t2\n'),
    ],
)
def test_a_doubtful_table_is_refused_until_a_flag_says(
    lesort_command, given, flags, cure, expected
):
    refused = lesort_command(f"sort - {flags}", stdin=given)
    assert (refused.status, refused.out, cure in refused.err) == (2, "", True)
    settled = lesort_command(f"sort - {flags} {cure}".replace("'", ""), stdin=given)
    assert settled[:2] == (0, expected)


@pytest.mark.parametrize("name", ["a.jsonl", "a.NDJSON", "a.json", "a.log"])
@pytest.mark.parametrize("form", SAVED_AS)
def test_json_lines_are_written_back_line_for_line(lesort_command, name, form):
    rows = ['{"v":10, "n": "b"}\n', ' {"n":"a","v": 9.0}\n', '{"v":1e0}\n']
    outcome = lesort_command(f"sort {name} --column v", {name: SAVED_AS[form]("".join(rows))})
    assert outcome.out == "".join(rows[::-1])


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_what_the_csv_module_writes_is_read_cell_for_cell(delimiter):
    rng = random.Random(0)
    for _ in range(200):
        rows = [
            [str(number), *("".join(rng.choices('ab,;|\t"\n ', k=rng.randrange(5))) for _ in "xy")]
            for number in range(4)
        ]
        file = io.StringIO()
        quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(file, delimiter=delimiter, quoting=quoting).writerows([["n", "x", "y"], *rows])
        data = file.getvalue().encode()
        document = read(Source("a.csv", column=["y"], quotes="csv"), data)
        assert document.keys == [row[2].strip() for row in rows]
        assert b"".join(document.render(range(4), document.form)) == data


def test_a_nul_is_text_once_the_encoding_is_named(lesort_command):
    assert "line 2 is not UTF-8 text (a NUL byte)" in lesort_command("sort -", stdin=b"b\na\0").err
    assert lesort_command("sort - --encoding utf-8", stdin=b"b\na\0").data == b"a\0\nb\n"


@pytest.mark.parametrize(
    ("name", "content", "flags", "words"),
    [
        ("a.txt", "é é\n".encode() + b"\xe9\n", "", "line 2 is not UTF-8"),
        ("a.txt", TEXT.encode("utf-16")[:-1], "", "line 5 is not UTF-16"),
        ("a.txt", TEXT, "--encoding base64", "no text encoding"),
        ("a.txt", b"PK\x03\x04\0", "", "--by bytes"),
        ("a.txt", "1.5\n2,5\n", "--numeric", "mix two styles"),
        ("a.txt", "1.5\n", "--numeric --decimal comma", "does not fit --decimal comma"),
        ("a.txt", "1\n\nNaN\n", "--numeric", "line 3 has 'NaN', which is not a number"),
        ("a.txt", "10²\n", "--numeric", "not a number"),
        ("a.txt", TEXT, "--max-items 4", "--max-items raises"),
        ("a.txt", TEXT, "--by words --column a", "pass one of them"),
        ("a.txt", TEXT, "--footer 1", "add --column"),
        ("a.CSV", TABLE, "", "Pass --column NAME"),
        ("a.csv", TABLE, "--column cost", "line 1 has 'id', 'city', 'price'"),
        ("a.csv", TABLE, "--column Bern", "line 1 looks as much like the header"),
        ("a.csv", TABLE.replace("1234.5", "n/a"), "--column price -n", "line 2 has 'n/a', which"),
        ("a.csv", TABLE.replace("9.25", "9,25"), "--column price", "line 3 has 4 cells"),
        ("a.csv", TABLE.replace("Köln", '"Köln'), "--column price", "line 3 has a quote"),
        ("a.csv", TABLE, "--column id --header 3-2", "--header takes"),
        ("a.csv", "a,a\n1,2\n", "--column a", "columns 1 and 2"),
        ("a.csv", "", "--column a", "empty"),
        ("a.json", '[1,\n"a"]', "", "element 1 is a number and element 2 is a string"),
        ("a.json", '[{"a": 1}]', "", "pass --column or --key"),
        ("a.json", '[{"a": 1}, {"b": 1}]', "--column a", "element 2 has no member 'a'"),
        ("a.json", "[1,\n2,]", "", "line 2, column"),
        ("a.json", "[NaN]", "", "NaN is not a JSON value"),
        ("a.json", '{"a": 1}', "", "an array of items is needed"),
        ("a.json", "[1e99999999999999999999]", "", "an exponent is too large"),
        ("a.json", "[1 2]", "", "line 1, column 4"),
        ("a.json", '[{"a": 1, "a": 2}]', "--column a", "element 1 has two members called 'a'"),
        ("a.json", r'[{"a": 1, "\u0061": 2, "b": {"c": 1}}]', "--column a", "two members"),
        ("a.jsonl", r'{"\u00e9": 1, "\u00e9": 2}', "--column é", "line 1 has two members"),
        ("a.jsonl", r'{"\u00e9": 1, "e\u0301": 2}', "--column é", "line 1 has two members"),
        ("a.txt", '[{"a": 1},\n]', "--column a", "line 2, column 1 is not JSON"),
        ("a.txt", '{"a": NaN}\n{"a": 1}', "--column a", "NaN is not a JSON value; write null"),
        ("a.txt", '{"a": 1,}\n{"a": 1}', "--column a", "is not JSON"),
        ("a.txt", '// Made today\n{"a": 1}', "--column a", "line 1, column 1 is not JSON"),
        ("a.txt", '```json\n[{"a": 1}]\n```', "--column a", "line 1, column 1 is not JSON"),
        ("a.csv", "Title,\na,b\n1,2\n", "--column 2", "--header and the line of a later one"),
        ("a.csv", "c,\nb,9\na,1\n", "--column 2", "does not say whether"),
        ("a.jsonl", '{"a": 1}\n\n{"b": 1}', "--column a", "line 3 has no member 'a'"),
        ("a.jsonl", '{"a": 1}\n{"a": 1} {"a": 2}', "--column a", "line 2, column 10"),
        ("a.jsonl", '{"a": 1}\n{"a":\n2}', "--column a", "not one value to a line"),
        ("a.csv", TABLE, "--column 4 --no-header", "there is no column 4"),
        ("a.csv", TABLE, "--column id --no-header", "takes a position"),
        ("a.csv", TABLE, "--column 1 --no-header --header 1", "not both"),
        ("a.csv", "a,1\nb,2,5\n", "--column 2 --no-header", "line 2 has 3 cells"),
        pytest.param("a.json", "[" * 100_000, "", "too deep", id="deep"),
    ],
)
def test_bad_input_is_refused_with_its_cause(lesort_command, name, content, flags, words):
    outcome = lesort_command(f"sort {name} {flags}", {name: content})
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


@pytest.mark.parametrize(
    ("given", "flags", "expected"),
    [
        (b"b a\r\nc  a", "--by words", b"a\na\nb\nc\n"),
        ("be\u0301\r\na".encode(), "--by chars", "\nabé".encode()),
        (b"\xff\x00\r\n", "--by bytes", b"\x00\n\r\xff"),
        (b"b\x0cz\na\n", "", b"a\nb\x0cz\n"),
        (b"a \na\n", "", b"a \na\n"),
        (b"[b] x\n[a] y\n", "", b"[a] y\n[b] x\n"),
        (b"[10, 1.10,\n 2e0]", "", b"[\n  1.10,\n  2e0,\n  10\n]\n"),
        (b'[{"A":\n 2}, {"A": 1}]', "--column a", b'[\n  {"A": 1},\n  {"A": 2}\n]\n'),
        (b'[null, "10", 9]', "--numeric", b'[\n  9,\n  "10",\n  null\n]\n'),
        (b"[]", "", b"[\n]\n"),
        (b'{"a":1,"b":{"a":2,"a":3}}', "--column a", b'{"a":1,"b":{"a":2,"a":3}}\n'),
        *(
            (b"[%b, %b]" % pair, flags, b"[\n  %b,\n  %b\n]\n" % pair[::-1])
            for pair in [(b"1700000000.123456789", b"1700000000.123456701"), (b"2e999", b"1e999")]
            for flags in ("", "-n")
        ),
        (b"0.10000000000000001\n0.1\n", "-n", b"0.1\n0.10000000000000001\n"),
        (b"2e-999\n1e-999\n", "-n", b"1e-999\n2e-999\n"),
        (b"10\n9\n", "--by jsonl", b"9\n10\n"),
        (b'{"a": 9}\n{"a": 10}\n', "", b'{"a": 10}\n{"a": 9}\n'),
        (b"n,m\na,10\nb,null\nc,2\n", "--column m -n", b"n,m\nc,2\na,10\nb,null\n"),
        (b"n,m\na,10\nb,9\n", "--column 2 -n", b"n,m\nb,9\na,10\n"),
        (b"n,m,\na,10,\nb,9,\n", "--column 2 -n", b"n,m,\nb,9,\na,10,\n"),
        (b'{"a",2\n{"b",1\n', "--column 2 --no-header", b'{"b",1\n{"a",2\n'),
        (b"n,2020\na,10\nb,9\n", "--column 2020 -n", b"n,2020\nb,9\na,10\n"),
        (b'a\tb\n"x"\t"1,000.5"\ny\t2\n', "--column b -n", b'a\tb\ny\t2\n"x"\t"1,000.5"\n'),
        (b"", "", b""),
        (b"n\n10,5\n9,25\n", "--column n --numeric", b"n\n9,25\n10,5\n"),
        (b"n,m\n,a\n2,b\n", "--column n --numeric", b"n,m\n2,b\n,a\n"),
        (b",w,n\n0,w,5\n1,a,6\n", "--column w", b",w,n\n1,a,6\n0,w,5\n"),
        (b"9007199254740993\n9007199254740992\n", "-n", b"9007199254740992\n9007199254740993\n"),
    ],
)
def test_items_and_their_output(lesort_command, given, flags, expected):
    outcome = lesort_command(f"sort - {flags}", stdin=given)
    assert (outcome.status, outcome.data) == (0, expected)


@pytest.mark.parametrize(
    ("given", "flags", "note"),
    [
        (b"10\n9\n", "", "compared numbers as text"),
        (b"10\nn/a\n9\n", "", "compared numbers as text"),
        (b"$10\n($9)\n3-\n5 %\n", "", "compared numbers as text"),
        (b"31/01/2024\nunknown\n01/02/2024\n", "", "compared dates as text"),
        (b"31/01/2024\n01/02/2024\n", "", "compared dates as text"),
        (b"b\n\na\n", "", "left out 1 blank line"),
        (b"Title\na,b\n1,2\n", "--column a", "took line 2 as the header"),
        (b"b\n\na\n", "", "--keep-blanks"),
        (b"n,m\na,10\nb,9\n", "--column 2", "took line 1 as the header"),
        (b"n;m\nb;1,5\na;2\n", "", "looks like a table; --column"),
        (b"Title\nn\tm\nb\t1\n", "", "looks like a table"),
        (b'[\n "b",\n "a",\n]\n', "", "looks like JSON, but line 4, column 1 is not"),
        (b'["b", "a"', "", "looks like JSON, but line 1, column 10 is not"),
        (b'{\n "b": 1\n}\n', "", "looks like JSON;"),
        (b'{"a": 1}\n{"a": 0}\n', "", "looks like JSON Lines"),
        (b'a,b\n3,"\n1,7"\n', "--column a", "quotes join lines 2 to 3"),
    ],
)
def test_what_is_decided_for_the_user_is_said(lesort_command, given, flags, note):
    assert note in lesort_command(f"sort - {flags}", stdin=given).err


@pytest.mark.parametrize(
    ("given", "flags"),
    [
        (b"[12:00] b\n[11:00] a\n", ""),
        (b"1,5\n2,25\n", "-n"),
        (b"10115\nnone\n01067\n", ""),
        (b"Emma\n1984\n451\nUlysses\n", ""),
        (b"Well, yes\nNo\nPerhaps\n", ""),
        (b"a,b\n1,2\n", "--by lines"),
    ],
)
def test_plain_lines_get_no_note(lesort_command, given, flags):
    assert lesort_command(f"sort - {flags}", stdin=given)[::2] == (0, "")


@pytest.mark.parametrize(
    ("top", "row", "end", "options"),
    [
        ("", "item %d\n", "", {}),
        ("", "%d ", "", {"by": "words"}),
        ("a,b\n", "%d,x\n", "", {"column": ["a"]}),
        ("[", "[%d],", "[0]]", {}),
        ("", '{"a": %d}\n', "", {"column": ["a"]}),
    ],
)
def test_too_many_items_are_refused_before_they_are_built(top, row, end, options):
    data = (top + "".join(row % number for number in range(10**5, 10**5 + 9001)) + end).encode()
    assert len(read(Source("a", max_items=9002, **options), data).keys) >= 9001
    tracemalloc.start()
    try:
        with pytest.raises(Refusal, match="more than 9,000 items"):
            read(Source("a", max_items=9000, **options), data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 2 * len(data) + 200_000  # The keys alone would take over 450,000.


def test_an_array_under_the_name_of_json_lines(lesort_command):
    outcome = lesort_command("sort a.jsonl --column a", {"a.jsonl": '[{"a": 2},\n{"a": 1}]'})
    assert outcome.prose == '[ {"a": 1}, {"a": 2} ]'


def test_the_size_limit(lesort_command, tmp_path):
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(200_000_001)
    assert "larger than 200 MB; --max-mb" in lesort_command("audit huge").err
    line = b"a" * 1_000_000 + b"\n"
    assert lesort_command("sort - --max-mb 1", stdin=line).status == 2
    assert lesort_command("sort - --max-mb 2", stdin=line).data == line
