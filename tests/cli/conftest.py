import io
import sys
from typing import NamedTuple

import pytest

from lesort.cli import main


class Outcome(NamedTuple):
    status: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()

    @property
    def prose(self):
        """The output, unwrapped."""
        return " ".join(self.out.split())


@pytest.fixture
def lesort_command(tmp_path, monkeypatch, capsysbinary):
    """Run a command line in an empty folder, after writing `files` there."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def run(line, files=None, stdin=b""):
        for name, content in (files or {}).items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        monkeypatch.setattr(sys, "argv", ["lesort", *line.split()])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsysbinary.readouterr()
        return Outcome(stop.value.code, out, err.decode())

    yield run
    sys.modules.pop("mine", None)
