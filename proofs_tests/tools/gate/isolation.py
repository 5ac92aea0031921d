"""Work in a forked process, because an endless loop ignores CrossHair's own timeout."""

import gc
import multiprocessing
import resource
import signal
import traceback

# The limit is on CPU time, so that a busy machine fails nothing. Waiting gets this much longer.
PATIENCE = 8


class Unfinished(Exception):
    """The process gave no result. The arguments are a verdict and the reason."""


def isolated(work, seconds):
    """What `work()` returns, within `seconds` of CPU time."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(work, seconds, sender))
    process.start()
    sender.close()
    try:
        if not receiver.poll(PATIENCE * seconds):
            raise Unfinished("timed out", f"no result after {PATIENCE * seconds} s of waiting")
        result, error = receiver.recv()
    except EOFError:
        process.join()
        if process.exitcode == -signal.SIGXCPU:
            raise Unfinished("timed out", f"no result after {seconds} s of CPU time") from None
        raise Unfinished("error", f"the process ended with status {process.exitcode}") from None
    finally:
        process.kill()
        process.join()
        receiver.close()
    if error:
        raise Unfinished("error", error)
    return result


def _serve(work, seconds, sender):
    gc.freeze()  # Or the collector would touch, and so copy, every page of the parent.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, resource.getrlimit(resource.RLIMIT_CPU)[1]))
    try:
        sender.send((work(), None))
    except BaseException:  # A skip or an exit is not a result either.
        sender.send((None, traceback.format_exc()))
