"""Random mixes of options. They are read from Lontra's reference, so a new one is tried at once."""

import re
from random import Random

from language import Statement

LEFT_OUT = {
    # They need a terminal, or depend on time or memory.
    *("interactive_given", "interrupt_given", "report", "max_seconds"),
    *("max_mem", "control_memory", "warn_mem"),
    # They change how the input is written; the problems set them where they fit.
    *("input_sequent", "prolog_style_variables"),
}

# For other parameters, small numbers within their range are drawn.
VALUES = {
    "max_weight": range(3, 25),
    "new_max_weight": range(3, 25),
    "max_gen": range(200),
    "max_kept": range(80),
    "demod_limit": range(12),
    "debug_first": range(25),
    "debug_last": range(40),
    "dynamic_heat_weight": range(1, 9),
    "heat": range(3),
    "split_seconds": range(1),
    "max_proofs": range(-1, 4),
}

STRATEGIES = {
    "resolution": [
        "binary_res", "hyper_res", "hyper_res factor", "neg_hyper_res", "ur_res", "unit_res",
        "hyper_res ur_res unit_deletion", "binary_res back_unit_deletion", "auto", "auto2",
    ],
    "equality": [
        "knuth_bendix", "anl_eq hyper_res", "anl_eq binary_res", "para_into para_from",
        "para_from order_eq", "para_into para_from back_demod", "demod_inf", "auto", "auto2",
        "para_into para_from back_demod dynamic_demod_all dynamic_demod_lex_dep",
        "anl_eq dynamic_demod_lex_dep", "knuth_bendix demod_out_in",
    ],
    "rewriting": ["demod_inf", "demod_inf demod_out_in", "para_into para_from demod_out_in"],
    "splitting": ["split_clause", "split_atom", "split_when_given", "split_when_given split_atom"],
    "geometry": [
        "geometric_rule", "geometric_rewrite_before", "geometric_rewrite_after",
        "geometric_rule geometric_rewrite_after gl_demod",
    ],
}  # fmt: skip


class Options:
    """The options that Otter and Lontra have in common."""

    def __init__(self, reference: str, foreign: set[str]) -> None:
        self.flags: dict[str, bool] = {}
        self.parameters: dict[str, range] = {}
        self.sections: dict[str, list[str]] = {}
        section: list[str] = []
        for line in reference.splitlines():
            if line.startswith("## "):
                section = self.sections.setdefault(line[3:], [])
            row = re.match(r"\| `(\w+)` \| (.*?) \| (.*?) \|", line)
            if row and row[1] not in LEFT_OUT | foreign and self.declare(*row.groups()):
                section.append(row[1])

    def declare(self, name: str, values: str, default: str) -> bool:
        """Enter a row of the reference. Return whether it is a flag or takes integers."""
        if values == "flag":
            self.flags[name] = default == "set"
        elif not values.startswith("`"):
            bounds = re.match(r"(-?\d+)(?: to (\d+))?", values)
            least = max(int(bounds[1]), -3) if bounds else -3
            most = min(int(bounds[2]), 6) if bounds and bounds[2] else 6
            self.parameters[name] = VALUES.get(name, range(least, most + 1))
        return name in self.flags or name in self.parameters

    def change(self, random: Random, name: str) -> Statement:
        """A command that moves an option away from its default, or now and then back."""
        if name in self.parameters:
            return Statement(f"assign({name},{random.choice(self.parameters[name])})")
        is_cleared = self.flags[name] != (random.random() < 0.15)
        return Statement(f"{'clear' if is_cleared else 'set'}({name})")

    def some(self, random: Random, count: int, section: str | None = None) -> list[Statement]:
        """Changes of random options, from one section of the reference or from all."""
        names = self.sections[section] if section else [*self.flags, *self.parameters]
        return [self.change(random, random.choice(names)) for _ in range(count)]


def strategy(random: Random, family: str) -> list[Statement]:
    """The flags of a usual strategy of this family."""
    return [Statement(f"set({flag})") for flag in random.choice(STRATEGIES[family]).split()]
