"""Problems that several tests use."""

from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[3]
EXAMPLES = REPOSITORY / "docs" / "examples"

GROUPS = ["(x * y) * z = x * (y * z)", "e * x = x", "x' * x = e"]

SOCRATES = {
    "otter": """set(hyper_res).
        list(usable). -man(x) | mortal(x). -mortal(socrates). end_of_list.
        list(sos). man(socrates). end_of_list.""",
    "prover9": """formulas(assumptions). man(x) -> mortal(x). man(socrates). end_of_list.
        formulas(goals). mortal(socrates). end_of_list.""",
    "tptp": """fof(men, axiom, ![X]: (man(X) => mortal(X))). fof(he, axiom, man(socrates)).
        fof(idle, axiom, q). fof(goal, conjecture, mortal(socrates)).""",
}

# Its search never ends.
ENDLESS = """set(hyper_res).
    list(usable). -p(x) | p(s(x)). -p(x) | -p(y) | p(f(x,y)). end_of_list.
    list(sos). p(0). end_of_list."""

# Groups of exponent 5 need not commute, and the last two axioms leave no finite model to show it.
HARD_TPTP = """fof(a, axiom, ![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))).
    fof(b, axiom, ![X]: m(X,m(X,m(X,m(X,X)))) = e). fof(c, axiom, ![X]: (m(e,X) = X & m(X,e) = X)).
    fof(d, axiom, ![X,Y]: (s(X) = s(Y) => X = Y)). fof(e, axiom, ![X]: s(X) != e).
    fof(goal, conjecture, ![X,Y]: m(X,Y) = m(Y,X))."""

FALSE_TPTP = """fof(associativity, axiom, ![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))).
    fof(commutativity, conjecture, ![X,Y]: m(X,Y) = m(Y,X))."""
