"""Random terms, clauses and formulas over a small random vocabulary."""

from random import Random

from language import Term, term

Symbol = tuple[str, int]

FUNCTIONS: list[Symbol] = [("f", 2), ("g", 1), ("h", 1), ("*", 2), ("+", 2), ("k", 3)]
PREDICATES: list[Symbol] = [("p", 1), ("q", 1), ("r", 2), ("s", 2), ("A", 0), ("B", 0)]
ARITHMETIC = ["$SUM", "$DIFF", "$PROD"]
OTHER_OPERATIONS: list[Symbol] = [
    ("$FSUM", 2), ("$FDIFF", 2), ("$FPROD", 2), ("$BIT_AND", 2), ("$BIT_OR", 2), ("$BIT_XOR", 2),
    ("$BIT_NOT", 1), ("$INT_TO_BITS", 1), ("$BITS_TO_INT", 1), ("$NEXT_CL_NUM", 0),
    ("$UNIQUE_NUM", 0), ("$cons", 2),
]  # fmt: skip
COMPARISONS = ["$EQ", "$NE", "$LT", "$LE", "$GT", "$GE", "$FEQ", "$FLT", "$FGE"]
TERM_RELATIONS = [
    "$ID",
    "$LNE",
    "$LLT",
    "$LLE",
    "$LGT",
    "$LGE",
    "$OCCURS",
    "$VOCCURS",
    "$VFREE",
    "$RENAME",
]
TERM_TESTS = ["$ATOMIC", "$INT", "$BITS", "$VAR", "$GROUND"]


class Vocabulary:
    """The symbols of one problem, and how often each kind of thing occurs in it."""

    def __init__(self, random: Random, kind: str) -> None:
        self.random = random
        self.variables = [] if kind in ("propositional", "ground") else ["x", "y", "z"]
        self.constants = random.sample(["a", "b", "c", "e", "0", "1"], random.randint(1, 3))
        self.functions = random.sample(FUNCTIONS, random.randint(1, 2))
        self.predicates = random.sample(PREDICATES, random.randint(2, 4))
        self.depth = random.choice([0, 1, 1, 2])
        self.equality = random.choice([0, 0, 0.3, 0.6])
        self.evaluation = 0.25 if kind == "evaluation" else 0
        self.answers = random.choice([0, 0, 0, 0.3])
        self.ignoring = random.choice([0] * 15 + [0.15])
        if kind == "propositional":
            self.predicates = [(name, 0) for name in "ABCDEFG"[: random.randint(3, 7)]]
            self.equality = 0
        elif kind == "equational":
            self.equality, self.depth = random.choice([1, 1, 0.8]), random.choice([2, 2, 3])
        elif kind == "evaluation":
            self.constants += random.choice([["2", "3"], ["10", "11"], ['"0.5"', '"2e1"', "2"]])

    def chance(self, probability: float) -> bool:
        """True with this probability."""
        return self.random.random() < probability

    def term(self, depth: int) -> Term:
        """A term of at most this depth."""
        if depth > 0 and self.chance(self.evaluation):
            return self.computation(depth - 1)
        if self.chance(self.ignoring):
            return term("$IGNORE", self.term(0))
        if depth > 0 and self.chance(0.65):
            return self.applied(self.random.choice(self.functions), depth - 1)
        is_variable = self.variables and self.chance(0.6)
        return term(self.random.choice(self.variables if is_variable else self.constants))

    def applied(self, symbol: Symbol, depth: int) -> Term:
        """A symbol with random arguments."""
        return term(symbol[0], *(self.term(depth) for _ in range(symbol[1])))

    def computation(self, depth: int) -> Term:
        """A term with an evaluable function at its root."""
        if self.chance(0.2):
            return term("$IF", self.test(depth), self.term(depth), self.term(depth))
        if self.chance(0.2):
            return term(self.random.choice(["$DIV", "$MOD"]), self.term(depth), term("2"))
        if self.chance(0.35):
            return self.applied(self.random.choice(OTHER_OPERATIONS), depth)
        return self.applied((self.random.choice(ARITHMETIC), 2), depth)

    def test(self, depth: int) -> Term:
        """An evaluable atom."""
        if self.chance(0.1):
            return term(self.random.choice(["$AND", "$OR"]), self.test(0), self.test(0))
        if self.chance(0.1):
            return term(self.random.choice(["$NOT", "$TRUE"]), self.test(depth))
        names, arity = self.random.choice([(COMPARISONS, 2), (TERM_RELATIONS, 2), (TERM_TESTS, 1)])
        return self.applied((self.random.choice(names), arity), depth)

    def equation(self) -> Term:
        """An equality whose left side is mostly the deeper one."""
        left = self.applied(self.random.choice(self.functions), max(self.depth - 1, 0))
        if self.chance(0.15):
            return term("=", left, Term(left.head, left.args[::-1]))
        return term("=", self.term(self.depth) if self.chance(0.2) else left, self.term(self.depth))

    def atom(self) -> Term:
        """An atom that is not an answer."""
        if self.chance(self.evaluation):
            return self.test(self.depth)
        if self.chance(self.equality):
            return self.equation()
        return self.applied(self.random.choice(self.predicates), self.depth)

    def clause(self, signs: list[bool]) -> Term:
        """A clause whose literals have these signs, and perhaps an answer."""
        literals = [self.atom() if sign else negation(self.atom()) for sign in signs]
        if self.chance(self.answers):
            literals.insert(self.random.randint(0, len(signs)), term("$ans", self.term(1)))
        return term("|", *literals)

    def formula(self, depth: int) -> Term:
        """A formula whose variables may be free."""
        if depth == 0 or self.chance(0.2):
            return self.atom()
        head = self.random.choice(["-", "&", "or", "->", "<->", "all", "exists"])
        if head == "-":
            return term("-", self.formula(depth - 1))
        if head in ("all", "exists"):
            return term(head, term(self.random.choice("xyz")), self.formula(depth - 1))
        return term(head, self.formula(depth - 1), self.formula(depth - 1))

    def pattern(self, depth: int, symbols: list[Symbol]) -> Term:
        """The pattern of a weight template, with one of these symbols at its root."""
        name, arity = self.random.choice(symbols)
        return term(name, *(self.pattern_argument(depth - 1) for _ in range(arity)))

    def pattern_argument(self, depth: int) -> Term:
        """A multiplier, a containment or a smaller pattern."""
        if self.chance(0.5):
            return term("$", term(str(self.random.randint(-1, 3))))
        if depth <= 0:
            return self.term(0)
        inner = self.pattern(depth, self.function_symbols())
        return term("$dots", inner) if self.chance(0.3) else inner

    def function_symbols(self) -> list[Symbol]:
        """The constants and the functions."""
        return [(name, 0) for name in self.constants] + self.functions


def negation(atom: Term) -> Term:
    """The negative literal of an atom."""
    return Term("!=", atom.args) if atom.head == "=" else term("-", atom)
