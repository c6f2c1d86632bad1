"""Random small problems. One seed gives one problem."""

from random import Random

import theories
from language import Problem, Statement, Term, term
from options import Options, strategy
from vocabulary import Symbol, Vocabulary

KINDS = [
    "propositional", "ground", "horn", "general", "equational", "evaluation", "formulas",
    "sequents", "linked", "splitting", "geometry", "theory", "rewriting",
]  # fmt: skip
HINT_ATTRIBUTES = [
    f"{way}_hint_{what}" for way in ("bsub", "fsub", "equiv") for what in ("wt", "add_wt")
]


def problem(seed: int, options: Options, kinds: list[str]) -> Problem:
    """The problem of this seed."""
    random = Random(seed)
    return Author(random, options, random.choice(kinds)).write()


class Author:
    """Writes one problem of one kind."""

    def __init__(self, random: Random, options: Options, kind: str) -> None:
        self.random, self.options, self.kind = random, options, kind
        flavours = {
            "splitting": ["propositional", "ground", "ground", "general"],
            "linked": ["propositional", "horn", "horn", "horn"],
            "geometry": ["equational"],
            "rewriting": ["equational", "equational", "evaluation"],
        }
        self.flavour = random.choice(flavours.get(kind, [kind]))
        self.words = Vocabulary(random, self.flavour)
        self.chance = self.words.chance
        self.axioms = self.adopt_theory() if kind == "theory" else []

    def adopt_theory(self) -> list[Term]:
        """Most axioms of one theory. All else is then written in its symbols."""
        theory, words = self.random.choice(list(theories.THEORIES)), self.words
        words.functions = theories.symbols(theory, "*+fgh")
        words.constants = [name for name, _ in theories.symbols(theory, "abce0")]
        words.predicates = theories.symbols(theory, "pqr")
        words.depth, words.equality = 2, 0.4 * len(theories.symbols(theory, "="))
        if not words.predicates:
            self.flavour, words.predicates, words.equality = "equational", [("p", 1)], 1
        return [axiom for axiom in theories.axioms(theory) if self.chance(0.9)]

    def write(self) -> Problem:
        """The options, the declarations, the lists, and last the limits that keep it short."""
        random = self.random
        statements = self.settings() + self.declarations() + self.main_lists()
        # Otter's autonomous modes take no other lists.
        is_autonomous = any(it.command.startswith("set(auto") for it in statements)
        if self.kind != "sequents" and not is_autonomous:
            statements += self.side_lists()
        # Under this flag Otter takes atoms with one predicate for equal.
        if self.flavour != "propositional" or self.words.answers:
            statements = [it for it in statements if it.command != "set(propositional)"]
        if self.chance(0.25):
            statements += self.weight_lists()
        if self.chance(0.1):
            statements += [
                it for it in self.options.some(random, 3) if "propositional" not in it.command
            ]
        limits = {"max_given": random.randint(4, 30), "max_gen": 400, "max_kept": 120}
        limits["demod_limit"] = 12
        if self.kind == "theory":
            limits |= {"max_gen": 1500, "max_kept": 300, "demod_limit": 40}
        if self.chance(0.7):
            limits["max_weight"] = random.randint(10, 25)
        given = "".join(statement.command for statement in statements)
        statements += [
            Statement(f"assign({name},{value})")
            for name, value in limits.items()
            if f"({name}," not in given
        ]
        return tuple(statements)

    def settings(self) -> list[Statement]:
        """A strategy that suits the kind, and then any options at all."""
        random, some = self.random, self.options.some
        if self.kind == "linked":
            chosen = [Statement("set(linked_ur_res)")]
            chosen += some(random, random.randint(0, 4), "Linked UR-resolution")
            chosen.append(Statement(f"assign(max_ur_deduction_size,{random.randint(2, 6)})"))
        elif self.kind == "rewriting":
            chosen = strategy(random, "rewriting")
        elif self.chance(self.words.equality * 1.5):
            chosen = strategy(random, "equality")
            chosen += some(random, random.randint(0, 2), "Ordering and demodulation")
            chosen += some(random, random.randint(0, 2), "Paramodulation")
        else:
            chosen = strategy(random, "resolution")
        if self.kind == "splitting":
            chosen += strategy(random, "splitting")
            chosen.append(Statement(f"assign(split_given,{random.randint(0, 3)})"))
            chosen += some(random, random.randint(0, 2), "Splitting")
        elif self.kind == "geometry":
            chosen += strategy(random, "geometry") + some(random, 1, "The rule gL")
        elif self.kind == "sequents":
            chosen.append(Statement("set(input_sequent)"))
        if self.kind != "splitting" and self.chance(0.5):
            chosen.append(Statement("assign(max_proofs,-1)"))
        return chosen + some(random, random.choice([0, 2, 4, 6, 12]))

    def declarations(self) -> list[Statement]:
        """Commands about symbols."""
        words, commands = self.words, []
        symbols = words.function_symbols() + words.predicates
        if self.chance(0.3):
            count = self.random.randint(1, len(symbols))
            commands.append(f"lex({schemes(self.random.sample(symbols, count))})")
        for command in ("lrpo_multiset_status", "skolem"):
            if self.chance(0.08):
                commands.append(f"{command}({schemes(words.functions[:1])})")
        if self.chance(0.1) and ("g", 1) in words.functions:
            commands.append("special_unary([g(x)])")
        if self.chance(words.evaluation) and ("+", 2) in words.functions:
            commands.append("make_evaluable(_+_,$SUM(_,_))")
        if self.kind == "splitting" and not words.variables and self.chance(0.15):
            commands.append(f"split_atoms([{words.atom()},{words.atom()}])")
        return [Statement(command) for command in commands]

    def signs(self, length: int) -> list[bool]:
        """The signs of a clause's literals."""
        if length == 1:
            return [self.chance(0.8)]
        if self.flavour != "horn":
            return [self.chance(0.5) for _ in range(length)]
        signs = [False] * (length - 1) + [self.chance(0.9)]
        return self.random.sample(signs, length) if self.chance(0.3) else signs

    def clauses(self, least: int, most: int, lengths: list[int] | None = None) -> list[Term]:
        """Some clauses, each of one of these lengths."""
        usual = [1] * 9 + [2] if self.flavour == "equational" else [1, 1, 2, 2, 2, 3, 3]
        count = self.random.randint(least, most)
        return [
            self.words.clause(self.signs(self.random.choice(lengths or usual)))
            for _ in range(count)
        ]

    def main_lists(self) -> list[Statement]:
        """Usable and sos."""
        if self.kind == "formulas":
            return [self.formulas(name) for name in ("usable", "sos")]
        if self.kind == "linked":
            usable = [self.annotated(clause) for clause in self.clauses(3, 8)]
            sos = self.clauses(2, 5, [1] * 9 + [2])
        elif self.kind == "theory":
            usable = [axiom for axiom in self.axioms if self.chance(0.3)]
            sos = [axiom for axiom in self.axioms if axiom not in usable] + self.clauses(0, 1)
        elif self.kind == "splitting" or self.flavour == "propositional":
            usable, sos = self.clauses(2, 12, [2, 2, 3, 3]), self.clauses(2, 12, [2, 2, 3, 3])
        else:
            usable, sos = self.clauses(0, 4), self.clauses(1, 5)
        if self.words.equality and self.chance(0.7):
            usable.insert(0, term("|", term("=", term("x"), term("x"))))
        if self.kind == "sequents":
            usable, sos = [*map(sequent, usable)], [*map(sequent, sos)]
        return [Statement("list(usable)", tuple(usable)), Statement("list(sos)", tuple(sos))]

    def formulas(self, name: str) -> Statement:
        """A list of closed formulas."""
        members = []
        for _ in range(self.random.randint(1, 2)):
            formula = self.words.formula(3)
            for variable in self.words.variables:
                formula = term(
                    self.random.choice(["all", "all", "exists"]), term(variable), formula
                )
            members.append(formula)
        return Statement(f"formula_list({name})", tuple(members))

    def annotated(self, clause: Term) -> Term:
        """The clause with a role in linked UR-resolution."""
        count = len(clause.args)
        role = self.random.choice(["$NUCLEUS", "$LINK", "$BOTH"]) if count > 1 else "$SATELLITE"
        targets = []
        if role in ("$NUCLEUS", "$BOTH"):
            targets = self.random.sample(range(1, count + 1), self.random.randint(1, 2))
        return (
            clause if self.chance(0.15) else term("|", term(role, term(str(targets))), *clause.args)
        )

    def side_lists(self) -> list[Statement]:
        """Demodulators, passive, hot and hints."""
        lists: dict[str, list[Term]] = {}
        if self.kind == "rewriting":
            lists["demodulators"] = [self.copier(), *(self.demodulator() for _ in range(3))]
        elif self.chance(0.7 if self.kind == "evaluation" else 0.2):
            lists["demodulators"] = [self.demodulator() for _ in range(self.random.randint(1, 3))]
        if self.chance(0.2):
            lists["passive"] = self.clauses(1, 3)
        if self.chance(0.15):
            lists["hot"] = self.clauses(1, 2) + self.axioms[:1]
        statements = []
        if self.chance(0.25):
            statements = self.options.some(self.random, self.random.randint(1, 4), "Hints")
            lists[self.random.choice(["hints", "hints2"])] = [*map(self.hint, self.clauses(2, 8))]
        return statements + [Statement(f"list({name})", tuple(it)) for name, it in lists.items()]

    def demodulator(self) -> Term:
        """A plain or conditional demodulator, or one that rewrites atoms."""
        words = self.words
        if self.chance(0.1):
            atom = words.applied(self.random.choice(words.predicates), 1)
            return term("=", atom, self.random.choice([term("$T"), term("$F"), words.test(0)]))
        equation = words.equation()
        while equation.args[0] == equation.args[1] or not equation.args[0].args:
            equation = words.equation()
        return term("->", words.test(0), equation) if self.chance(0.2) else equation

    def copier(self) -> Term:
        """A demodulator whose right side has several copies of a variable."""
        name, arity = self.random.choice(self.words.functions)
        left = term(name, *(term(self.random.choice("xy")) for _ in range(arity)))
        copies = term("pair", left.args[0], self.random.choice(left.args))
        chosen = term("$IF", term("$ATOMIC", left.args[-1]), left.args[0], copies)
        return term("=", left, self.random.choice([copies, copies, chosen]))

    def hint(self, clause: Term) -> Term:
        """The clause with some attributes."""
        attributes = []
        if self.chance(0.3):
            attributes.append(term("label", term(f'"hint {self.random.randint(1, 9)}"')))
        if self.chance(0.4):
            weight = term(str(self.random.randint(-9, 9)))
            attributes.append(term(self.random.choice(HINT_ATTRIBUTES), weight))
        return term("#", clause, *attributes)

    def weight_lists(self) -> list[Statement]:
        """Templates for some of the three purposes."""
        names = self.random.choice(
            ["pick_and_purge", "pick_given purge_gen", "pick_given terms", "terms"]
        )
        symbols = self.words.function_symbols() + self.words.predicates + [("x", 0), ("=", 2)]

        def template() -> Term:
            return term(
                "weight", self.words.pattern(2, symbols), term(str(self.random.randint(-2, 6)))
            )

        return [
            Statement(
                f"weight_list({name})", tuple(template() for _ in range(self.random.randint(1, 4)))
            )
            for name in names.split()
        ]


def schemes(symbols: list[Symbol]) -> str:
    """A list of symbols as `lex` takes it."""
    return f"[{','.join(str(term(name, *[term('_')] * arity)) for name, arity in symbols)}]"


def sequent(clause: Term) -> Term:
    """A clause in sequent notation."""
    negative = [it for it in clause.args if it.head in ("-", "!=")]
    atoms = [it.args[0] if it.head == "-" else Term("=", it.args) for it in negative]
    return term(
        "sequent", term(",", *atoms), term(",", *(it for it in clause.args if it not in negative))
    )
