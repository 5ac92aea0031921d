"""Which build is running."""

from lesort import _comparer

COMPILED = not _comparer.__file__.endswith((".py", ".pyc"))
