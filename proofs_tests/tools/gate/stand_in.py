"""Stand-ins, which let a step be proved for any answers from the code that it calls."""

from contextlib import contextmanager


@contextmanager
def replaced(owner, **values):
    """As mock.patch.multiple, which is too slow to run for every ordering."""
    originals = {name: getattr(owner, name) for name in values}
    vars(owner).update(values)
    try:
        yield
    finally:
        vars(owner).update(originals)
