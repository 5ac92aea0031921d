"""`-o` loses nothing: not the file's form, its blank lines, its owner or its other names."""

import errno
import os
import shutil
import struct

import pytest

posix = pytest.mark.skipif(os.name != "posix", reason="needs owners, modes and links")


@pytest.mark.parametrize(
    ("before", "flags", "after"),
    [
        (b'"a\nb",id\r\nx,2\r\ny,1\r\n', "--column id", b'"a\nb",id\r\ny,1\r\nx,2\r\n'),
        (b'"a\r\nb",id\nx,2\ny,1\n', "--column id", b'"a\r\nb",id\ny,1\nx,2\n'),
        (b'"a\nb",2\r\ny,1\r\n', "--column 2 --no-header", b'y,1\r\n"a\nb",2\r\n'),
        (b'{"a": 2 }\r\n{"a":1.0}\r\n', "--column a", b'{"a":1.0}\r\n{"a": 2 }\r\n'),
        (b"\r\nc\r\n \r\nb\r\na\r\n\r\n", "--keep-blanks", b"\r\na\r\n \r\nb\r\nc\r\n\r\n"),
        (b"\n\n", "--keep-blanks", b"\n\n"),
        (b"b\n\na", "--keep-blanks", b"a\n\nb\n"),
        (
            b"a,b\n,\ny,2\n\nx,1\n,\nSum,3\n,\n",
            "--column a --footer 1 --keep-blanks",
            b"a,b\n,\nx,1\n\ny,2\n,\nSum,3\n,\n",
        ),
        (b"\xe9\nb\n", "--encoding cp1252", b"b\n\xe9\n"),
    ],
)
def test_in_place(lesort_command, tmp_path, before, flags, after):
    assert lesort_command(f"sort a -o a {flags}", {"a": before}) == (0, b"", "")
    assert (tmp_path / "a").read_bytes() == after


def test_a_long_file_in_an_encoding_with_state(lesort_command, tmp_path):
    rows = [f"{number:05}é\n" for number in range(5000)]
    lesort_command("sort a -o a", {"a": "".join(rows[::-1]).encode("utf-16")})
    assert (tmp_path / "a").read_bytes() == "".join(rows).encode("utf-16")


@posix
def test_hard_links_stay_one_file(lesort_command, tmp_path):
    (tmp_path / "a").write_text("b\n\n\na\n")
    os.link(tmp_path / "a", tmp_path / "twin")
    assert lesort_command("sort a -o a").status == 0
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == dict.fromkeys(
        ["a", "twin"], "a\nb\n"
    )


@posix
def test_a_copy_that_fails_leaves_the_whole_result_beside_it(lesort_command, tmp_path, monkeypatch):
    def full(new, old):
        raise OSError(28, "No space left on device")

    (tmp_path / "a").write_text("b\na\n")
    os.link(tmp_path / "a", tmp_path / "twin")
    monkeypatch.setattr(shutil, "copyfileobj", full)
    outcome = lesort_command("sort a -o a")
    (draft,) = tmp_path.glob(".lesort-*")
    assert (outcome.status, draft.name in outcome.err, draft.read_text()) == (2, True, "a\nb\n")


@posix
@pytest.mark.parametrize("may_give_away", [True, False])
def test_the_owner_stays(lesort_command, tmp_path, monkeypatch, may_give_away):
    def refuse(*_):
        raise PermissionError

    file = tmp_path / "a"
    file.write_text("b\na\n")
    if os.geteuid() == 0:
        os.chown(file, 1234, 5678)
    before = file.stat()
    if not may_give_away:
        monkeypatch.setattr(os, "chown", refuse)
    assert lesort_command("sort a -o a").status == 0
    after = file.stat()
    assert (after.st_uid, after.st_gid, file.read_text()) == (
        before.st_uid,
        before.st_gid,
        "a\nb\n",
    )
    assert (after.st_ino != before.st_ino) == may_give_away


def test_extended_attributes_stay(lesort_command, tmp_path):
    (tmp_path / "a").write_text("b\na\n")
    try:
        os.setxattr(tmp_path / "a", "user.origin", b"here")
    except (AttributeError, OSError):
        pytest.skip("this file system has none")
    assert lesort_command("sort a -o a").status == 0
    assert os.getxattr(tmp_path / "a", "user.origin") == b"here"


def test_the_folders_access_list_does_not_reach_the_file(lesort_command, tmp_path):
    (tmp_path / "a").write_text("b\na\n")
    # A tag, the rights and whose they are. The second lets user 12345 read and write.
    entries = (1, 7, -1), (2, 6, 12345), (4, 5, -1), (16, 7, -1), (32, 0, -1)
    rights = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    try:
        os.setxattr(tmp_path, "system.posix_acl_default", rights)
    except (AttributeError, OSError):
        pytest.skip("this file system has none")
    before = os.listxattr(tmp_path / "a"), (tmp_path / "a").stat().st_mode
    assert lesort_command("sort a -o a").status == 0
    assert (os.listxattr(tmp_path / "a"), (tmp_path / "a").stat().st_mode) == before


@posix
def test_the_input_may_be_the_output_and_keeps_its_form(lesort_command, tmp_path):
    def saved(*rows):
        return "".join(row + "\r\n" for row in ["Title", "a;b", *rows]).encode("utf-16")

    file = tmp_path / "a.csv"
    file.write_bytes(saved('2;"x\ny"', "1; é"))
    file.chmod(0o640)
    (tmp_path / "link.csv").symlink_to(file)
    assert lesort_command("sort link.csv --column a -o link.csv")[:2] == (0, b"")
    assert file.read_bytes() == saved("1; é", '2;"x\ny"')
    assert file.stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir(tmp_path)) == ["a.csv", "link.csv"]


def test_a_file_that_cannot_be_renamed_over_is_overwritten(lesort_command, tmp_path, monkeypatch):
    def busy(draft, target):
        raise OSError(errno.EBUSY, "Device or resource busy", draft, None, target)

    monkeypatch.setattr(os, "replace", busy)
    assert lesort_command("sort a -o a", {"a": "b\na\n"}).status == 0
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"a": "a\nb\n"}


def test_a_failed_write_leaves_the_file_as_it_was(lesort_command, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    outcome = lesort_command("sort a -o a", {"a": "b\na\n"})
    assert (outcome.status, "No space left" in outcome.err) == (2, True)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"a": "b\na\n"}


STOPS = {
    "mine.py": """
def number(line):
    return next(int(word) for word in line.split() if word.isdigit())
def compare(a, b):
    return number(a) - number(b)
class Lazy(str):
    def __lt__(self, other):
        return number(self) < number(other)
""",
    "a": "room 30\nroom 4\nlobby\nroom 12\n",
}


@pytest.mark.parametrize("more", ["", "--top 3", "--stats", "-j 2", "--empty-last"])
@pytest.mark.parametrize("flag", ["--key mine:number", "--cmp mine:compare", "--key mine:Lazy"])
def test_stop_iteration_is_a_failure_and_not_the_end(lesort_command, tmp_path, flag, more):
    outcome = lesort_command(f"sort a -o a {flag} {more}", STOPS)
    assert (outcome.status, (tmp_path / "a").read_text()) == (2, STOPS["a"])
    assert "StopIteration" in outcome.err or "do not go with --cmp" in outcome.err


@pytest.mark.parametrize("order", [[1, 2], [1, 2, 2], [1, 2, 0, 0]])
@pytest.mark.parametrize("flags", ["", "-o a"])
def test_a_result_that_lacks_an_item_is_not_written(
    lesort_command, tmp_path, monkeypatch, flags, order
):
    monkeypatch.setattr("lesort.argsort", lambda *_, **__: order)
    outcome = lesort_command(f"sort a {flags}", {"a": "c\na\nb\n"})
    assert (outcome.status, outcome.out, (tmp_path / "a").read_text()) == (1, "", "c\na\nb\n")
    assert "each item is written once" in outcome.err
