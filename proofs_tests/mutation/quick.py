"""The paper's Hypothesis obligations, short and in one process, where mutmut can follow them."""

from dataclasses import replace

import pytest

from lesort_spec.logarithms import log_below
from proofs_tests.gate import Sampled, table


def is_the_papers(obligation):
    modules = [each.__module__ for each in obligation.called]
    return modules and not any(each.startswith("lesort_spec.adaptive") for each in modules)


SAMPLED = [each for each in table.tier(False) if isinstance(each, Sampled) and is_the_papers(each)]


@pytest.mark.parametrize("sampled", SAMPLED, ids=lambda each: each.name)
def test_quickly(sampled):
    log_below.cache_clear()  # Or a mutant would answer from what the original left there.
    examples = min(sampled.examples, 15)
    assert replace(sampled, examples=examples, shrink=False).run_here().verdict == "passed"
