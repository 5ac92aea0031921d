"""Audit a sort in another process, which the variable SORTER starts.

    SORTER="node sort.js" lesort audit --sorter piped:sort --bound nlogn

For each sort, the program reads a line with the number of items. It prints "? A B" to compare the
items at two positions, and reads -1, 0 or 1. It ends by printing "=" and the positions in order.
"""

import os
import shlex
from functools import cache
from subprocess import PIPE, Popen

from lesort.audit import three_way


@cache
def start(command):
    return Popen(shlex.split(command), stdin=PIPE, stdout=PIPE, text=True, bufsize=1)


def sort(items):
    program = start(os.environ["SORTER"])
    try:
        print(len(items), file=program.stdin)
        while (words := program.stdout.readline().split())[:1] == ["?"]:
            print(three_way(items[int(words[1])], items[int(words[2])]), file=program.stdin)
        if words[:1] != ["="]:
            raise EOFError(f"the program gave no result, but {' '.join(words)!r}")
    except BaseException:  # It is in the middle of a sort, so the next needs a new one.
        start.cache_clear()
        program.kill()
        program.communicate()
        raise
    return [items[int(position)] for position in words[1:]]
