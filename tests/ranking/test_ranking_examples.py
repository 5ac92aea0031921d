"""The web form and the manual's retrying judge, over loopback."""

import html
import itertools
import random
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit

import lesort

ROOT = Path(__file__).parents[2]
ITEMS = [f"<b>{number:02} & é" for number in random.Random(0).sample(range(30), 30)]


@contextmanager
def form(folder):
    """The port of a server, which is killed afterwards."""
    (folder / "items").write_text("\n".join(ITEMS), "utf-8")
    command = [sys.executable, ROOT / "examples/form.py", "items", "journal", "--port", "0"]
    options = {"cwd": folder, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with subprocess.Popen(command, **options) as server:
        try:
            yield urlsplit(server.stdout.readline()).port
        finally:
            server.kill()


def visit(port, **fields):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("POST" if fields else "GET", "/", urlencode(fields) or None)
        reply = connection.getresponse()
        return reply.status, reply.read().decode()
    finally:
        connection.close()


def filled_in(page):
    a, b = map(html.unescape, re.findall(r'value="-?1">(.*)</button>', page))
    assert "<b>" not in page
    return {"id": re.search(r'name="id" value="(.*?)"', page)[1], "sign": -1 if a < b else 1}


def judge(port, most):
    """Answer up to so many, and return the page that is then on the screen."""
    while "Done" not in (page := visit(port)[1]) and (most := most - 1) >= 0:
        assert visit(port, **filled_in(page))[0] == 303
    return page


def test_two_judges_share_a_form_that_is_restarted_midway(tmp_path):
    with ThreadPoolExecutor(2) as judges:
        with form(tmp_path) as port:
            on_screen = list(judges.map(judge, [port] * 2, [20] * 2))
        before = (tmp_path / "journal").read_bytes().count(b"\n")
        with form(tmp_path) as port:
            fields = filled_in(visit(port)[1])
            for page in on_screen:
                assert visit(port, **filled_in(page))[0] == 303
            assert (tmp_path / "journal").read_bytes().count(b"\n") > before
            assert visit(port, **fields | {"sign": "nan"})[0] == 400
            assert visit(port, **fields | {"id": "other"})[0] == 303
            pages = list(judges.map(judge, [port] * 2, [500] * 2))
    for page in pages:
        assert list(map(html.unescape, re.findall("<li>(.*?)</li>", page))) == sorted(ITEMS)
    # All pairs would be 435, and a sort at one go asks about 110.
    assert (tmp_path / "journal").read_bytes().count(b"\n") < 150


def test_the_manuals_judge_survives_rate_limits(monkeypatch):
    requests, answered, waits = itertools.count(1), [], []

    class Limited(BaseHTTPRequestHandler):
        def do_GET(self):
            pair, limited = dict(parse_qsl(urlsplit(self.path).query)), next(requests) % 9 == 0
            self.send_response(429 if limited else 200)
            self.end_headers()
            if not limited:
                answered.append(frozenset(pair.values()))
                self.wfile.write(b"-1" if pair["a"] < pair["b"] else b"1")

        def log_message(self, *_):
            pass

    page, namespace = (ROOT / "docs/ranking.md").read_text("utf-8"), {}
    exec(re.search(r"```python\n(import.*?tenacity.*?)```", page, re.DOTALL)[1], namespace)
    monkeypatch.setattr(time, "sleep", waits.append)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Limited) as server:
        namespace["SERVICE"] = f"http://127.0.0.1:{server.server_port}/"
        serving = threading.Thread(target=server.serve_forever, args=(0.01,))
        serving.start()
        try:
            ranking = lesort.Ranking(ITEMS)
            assert ranking.run(namespace["judge"], workers=4) == sorted(ITEMS)
        finally:
            server.shutdown()
            serving.join()
    assert len(set(answered)) == len(answered) == ranking.asked and len(waits) >= 10
