"""The heuristic's thresholds. They move the count of comparisons, never the result or budget."""

from lesort._native import i64


class Tuning:
    def __init__(self) -> None:
        self.reserve_percent = 100
        self.inserts = True
        self.block = 8192
        self.longest_chain: i64 = 256
        self.defer_odds = 30.0
        self.growth = 0.3
        self.work = 0.8
        self.wait = 0.3
        self.surprise = 0.15
        self.memory = 64.0
        self.memory0 = 256.0
        self.evidence = 0.2
        self.weak = 0.03
        self.history = 1024.0
        self.discount = 0.4
        self.failure_cost = 8.0
        self.low_cost = 10.0
        self.inner_cost = 1.5
        self.descent = 0.4
        self.alarm = 16.0
        self.prior = 0.3
        self.prior_trials = 4.0
        self.min_alpha = 0.5
        self.dk = 10.0
        self.youth = 0.7
        self.cw = 1.0
        self.slope = 0.3
        self.cap = 3.0
        self.z = 2.5
        self.misses = 1.0
        self.young = 128.0
