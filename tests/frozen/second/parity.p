fof(zero, axiom, even(z)).
fof(step, axiom, ![X]: (even(X) <=> ~even(s(X)))).
fof(some, axiom, ?[Y]: s(Y) = o).
fof(junk, axiom, idle("one") & ~idle("two")).
fof(two, conjecture, ?[X]: (even(s(s(X))) & even(X))).
