"""The peak memory of `lesort sort` on files of 21 MB, on Linux."""

import json
import random
import string
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.meters import Effort
from benchmarks.report import section, table

SIZE = 21_000_000
rng = random.Random(0)


def word(length):
    return "".join(rng.choices(string.ascii_lowercase, k=length))


CITIES = [word(7) for _ in range(100)]


def sale(number):
    return {"id": number, "city": rng.choice(CITIES), "price": rng.randrange(10**5) / 100}


# What stands above the items, what makes each, and what stands below.
FILES = {
    "sales.csv": (
        "id,city,price,day",
        lambda n: "{id},{city},{price},2024-01-31".format(**sale(n)),
        "",
    ),
    "narrow.csv": ("id,code", lambda n: f"{n},{rng.choice(CITIES)[:3]}", ""),
    "lines.txt": ("", lambda n: f"{word(8)} {rng.choice(CITIES)} {word(12)}", ""),
    "sales.json": ("[", lambda n: json.dumps(sale(n)) + ",", json.dumps(sale(0)) + "]"),
    "sales.jsonl": ("", lambda n: json.dumps(sale(n)), ""),
}
COMMANDS = [
    "sales.csv --column city",
    "sales.csv --column price -n",
    "narrow.csv --column id",
    "lines.txt",
    "sales.json --column price",
    "sales.jsonl --column city",
    "sales.csv --column city --method adaptive",
    "sales.csv --column price -n --method adaptive",
    "lines.txt --method adaptive",
]
# A child's peak starts from its parent's, so a small process stands between.
METER = """
import resource, subprocess, sys
subprocess.run([sys.executable, "-m", "lesort", *sys.argv[1:]], check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(1024 * usage.ru_maxrss, usage.ru_utime + usage.ru_stime)
"""


def write(path, most, above, item, below):
    with path.open("w") as file:
        size, count = file.write(above + "\n"), 0
        while size < most:
            size, count = size + file.write(item(count) + "\n"), count + 1
        file.write(below)
    return count


def large_files(effort: Effort) -> str:
    size, rows = SIZE // effort.shrink, []
    with tempfile.TemporaryDirectory() as folder:
        counts = {name: write(Path(folder, name), size, *parts) for name, parts in FILES.items()}
        for command in COMMANDS:
            arguments = [sys.executable, "-c", METER, "sort", *command.split(), "-o", "sorted"]
            runs = [
                subprocess.run(arguments, cwd=folder, capture_output=True, check=True)
                for _ in range(effort.runs)
            ]
            peak, seconds = (median(float(run.stdout.split()[at]) for run in runs) for at in (0, 1))
            figures = f"{counts[command.split()[0]]:,}", f"{peak / size:.1f}", f"{seconds:.0f}"
            rows.append([f"`{command}`", *figures])
    header = ["`lesort sort`", "Items", "Peak memory, times the file", "CPU seconds"]
    return section("Large files", f"Each has {size / 1e6:.0f} MB.", table(header, rows))
