"""Rank the lines of a file by asking people, through a web form.

    python examples/form.py examples/versions.txt answers.jsonl

Any number of people may judge at once. All state is in the journal, so the server may be restarted
at any time, even while a form is on someone's screen. It listens on this machine only.
"""

import argparse
import html
import random
from contextlib import suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Lock
from urllib.parse import parse_qsl

import lesort

CHOICES = 8  # Each visitor gets one of so many questions, so that two seldom get the same.
FORM = """<h1>Which comes first?</h1>
<form method="post"><input type="hidden" name="id" value="{id}">
<button name="sign" value="-1">{a}</button>
<button name="sign" value="1">{b}</button>
<button name="sign" value="0">They tie</button></form>
<p>About {remaining} to go. <a href="/">Skip</a></p>"""
SIGNS = {"-1": -1, "0": 0, "1": 1}


class Form(BaseHTTPRequestHandler):
    turn = Lock()  # Each request reads the journal, and none may write it meanwhile.

    def __init__(self, items: list[str], journal: Path, *request: object) -> None:
        self.ranking = partial(lesort.Ranking, items, journal=journal)
        super().__init__(*request)

    def do_GET(self) -> None:
        with self.turn, self.ranking() as ranking:
            if questions := ranking.ask(CHOICES):
                question = random.choice(questions)
                a, b = html.escape(question.a), html.escape(question.b)
                page = FORM.format(id=question.id, a=a, b=b, remaining=ranking.remaining)
            else:
                lines = "".join(f"<li>{html.escape(item)}</li>" for item in ranking.result())
                page = f"<h1>Done</h1><ol>{lines}</ol>"
        self.send_response(200)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.end_headers()
        self.wfile.write(f"<!doctype html><title>Ranking</title>{page}".encode())

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        body = self.rfile.read(min(int(length), 1000) if length.isdecimal() else 0)
        fields = dict(parse_qsl(body.decode(errors="replace")))
        if "id" not in fields or fields.get("sign") not in SIGNS:
            self.send_error(400, "The form needs an id and a sign")
            return
        with self.turn, self.ranking() as ranking:
            try:
                ranking.tell(fields["id"], SIGNS[fields["sign"]])
            except lesort.JournalError:
                raise
            except ValueError as error:  # Someone else was quicker, or the items have changed.
                self.log_message("answer not taken: %s", error)
        self.send_response(303)
        self.send_header("Location", "/")
        self.end_headers()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("items", type=Path, help="a text file, with an item on each line")
    parser.add_argument("journal", type=Path, help="the file that keeps the answers")
    parser.add_argument("--port", type=int, default=8000, help="0 takes any free one")
    given = parser.parse_args()
    items = given.items.read_text("utf-8-sig").splitlines()
    handler = partial(Form, items, given.journal)
    with ThreadingHTTPServer(("127.0.0.1", given.port), handler) as server:
        print(f"http://127.0.0.1:{server.server_port}/", flush=True)
        with suppress(KeyboardInterrupt):
            server.serve_forever()


if __name__ == "__main__":
    main()
