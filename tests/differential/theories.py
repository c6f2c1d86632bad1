"""Axioms of well-known theories. Searches on them go deeper than those on random clauses."""

from language import Term, term
from vocabulary import Symbol

# In Polish notation, one character to a symbol; literals are separated by spaces.
ARITIES = {"=": 2, "*": 2, "+": 2, "f": 2, "r": 2, "k": 3, "g": 1, "h": 1, "p": 1, "q": 1, "-": 1}
THEORIES = {
    "groups": ["=*exx", "=*gxxe", "=**xyz*x*yz", "=*x*xxe", "-=*ab*ba"],
    "rings": ["=+0xx", "=+gxx0", "=++xyz+x+yz", "=+xy+yx", "=*x+yz+*xy*xz", "=*xxx", "-=+aa0"],
    "lattices": ["=*xy*yx", "=+xy+yx", "=*x+xyx", "=+x*xyx", "=**xyz*x*yz", "-=+aaa"],
    "combinators": ["=**axyx", "=***bxyz**xz*yz", "=*cx*xx", "-=*xhx*hx*xhx"],
    "medial laws": ["=ffxyfzxffxzfyx", "=fxfyxy", "=ffxyyx", "-=fabfba"],
    "detachment": ["-pfxy -px py", "pfxfyx", "pffxyffyzfxz", "pffgxxx", "pfxfgxy", "-pfaa"],
    "orders": ["-rxy -ryz rxz", "rxy ryx", "-rxy -ryx =xy", "rx+xy", "rgxx", "-rxy rgygx", "-rgab"],
    "sets": ["-rxy -qx qy", "rxy pfxy", "rxy -qfxy", "-px qx qgx", "-qgx phx", "-qa", "pa pb"],
}


def parse(symbols: list[str]) -> Term:
    """Take one term off the front of its symbols."""
    head = symbols.pop(0)
    return term(head, *(parse(symbols) for _ in range(ARITIES.get(head, 0))))


def axioms(theory: str) -> list[Term]:
    """The clauses of a theory."""
    return [term("|", *(parse(list(it)) for it in axiom.split())) for axiom in THEORIES[theory]]


def symbols(theory: str, names: str) -> list[Symbol]:
    """Those of these symbols that the theory uses."""
    used = "".join(THEORIES[theory])
    return [(name, ARITIES.get(name, 0)) for name in names if name in used]
