"""Recognises the differences that docs/differences.md lists."""

import re

from comparison import Outcome

WORK_DONE = ("clauses generated", "demod & eval")
SETS_PROCESS_INPUT = r"(?<!\w)set\((process_input|auto|anl_eq|knuth_bendix)"


def explanation(problem: str, outcome: Outcome) -> str | None:
    """The listed difference that this one is, if any."""
    otter, lontra, before = outcome.otter, outcome.lontra, "\n".join(outcome.shared)
    in_usable = before.partition("process usable:")[2].partition("process sos:")[0]
    in_proof = before.rfind("- PROOF -") > before.rfind("end of proof")
    after_lists = problem.partition("end_of_list")[2]
    is_renamed = without_variables(otter) == without_variables(lontra)
    signs = {
        "splitting on an answer literal": otter.startswith("Splitting on atom $ans"),
        "answers in linked UR-resolution": "linked_ur" in problem
        and "$ans" in (problem if otter.startswith(WORK_DONE) else lontra),
        "answers in back unit deletion": "$ans" in lontra
        and ("back_unit_del" in lontra or ("v65" in otter and is_renamed)),
        "back unit deletion while usable is processed": re.search("KEPT.*back_unit_del", in_usable),
        "proofs stay whole": "really_delete" in problem
        and (otter.startswith("Length") or in_proof),
        "control_memory counts other data": otter.startswith("Resetting weight"),
        "stray targets": "linked_target_all" in problem
        and ("linked_ur" in otter + lontra or otter.startswith("clauses generated"))
        and has_nonunit_in_sos(problem),
        "a variable as a bit string": re.search(
            r"\$BIT(S_TO_INT|_NOT)\([u-z]\d*\)", problem + before + lontra
        )
        or (re.search(r"\$BIT(S_TO_INT|_NOT)", problem) and otter.startswith("demod & eval")),
        "para_all with detailed_history": "para_all" in problem
        and "para_" in otter
        and without_positions(otter) == without_positions(lontra),
        "Otter makes no proof object": lontra.startswith(";; BEGINNING"),
        "no object can express an evaluation": otter.startswith(";; BEGIN") and "$" in problem,
        "an empty list of hints2": otter == "list(hints2)." and "hints2).\nend_of" in problem,
        "debug_first after its clause": "debug_first" in after_lists and lontra.startswith("0 ["),
        "a variable as a left side": has_variable_as_left_side(problem, before),
        "lists at the end of a proof in the input": "print_lists_at_end" in problem
        and otter.startswith("0 ["),
        "input that is numbered before it is processed": "very_verbose" in problem
        and lontra.startswith("0 [")
        and otter.partition(" ")[2] == lontra.partition(" ")[2],
        "tptp_eq after the clauses": "tptp_eq" in after_lists
        and (
            (re.search(SETS_PROCESS_INPUT, problem) and "given clause" not in before)
            or re.search("a demodulator must|SCAN INPUT", lontra)
        ),
        "a proof in spite of an input error": "a demodulator must" in lontra
        and otter == "exit code 103",
        "renumbering reaches other clauses": re.search(SETS_PROCESS_INPUT, after_lists)
        and is_renamed,
        "process_input cleared too late": "clear(process_input)" in after_lists and " 0 [" in otter,
        "more than 64 variables": "v64" in lontra,
        "unit deletion inside $IGNORE": re.search("unit.del", otter)
        and "$IGNORE" in (problem if otter.startswith("unit deletions") else lontra),
        "a signed numeral as an operand": otter == "exit code 101"
        and re.search(r"-\d+ [+*]|[+*] -\d", problem),
        "a Skolem argument is captured": "$f" in otter and has_rebound_variable(problem),
    }
    return next((name for name, is_shown in signs.items() if is_shown), None)


def without_positions(line: str) -> str:
    """The line with only the numbers of the parents."""
    return re.sub(r"(\.\d+)+", "", line)


def without_variables(line: str) -> str:
    """The line with all variables alike."""
    return re.sub(r"\b[u-z]\d*\b", "x", line)


def has_variable_as_left_side(problem: str, output: str) -> bool:
    """Whether some demodulator, given or derived, has a variable as its left side."""
    given = problem.partition("list(demodulators)")[2].partition("end_of_list")[0]
    derived = re.search(r"New Demodulator.*\] ((-> )?[u-z] ?=|=\([u-z],)", output)
    return bool(derived or re.search(r"(^|->) *\(?[u-z] =", given, re.MULTILINE))


def has_nonunit_in_sos(problem: str) -> bool:
    """Whether a clause of sos has several literals."""
    return "|" in problem.partition("list(sos)")[2].partition("end_of_list")[0]


def has_rebound_variable(problem: str) -> bool:
    """Whether a formula has `exists` on a variable that `all` has bound before."""
    return re.search(r"all (\w) .*exists \1 ", problem) is not None
