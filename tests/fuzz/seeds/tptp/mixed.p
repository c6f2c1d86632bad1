% comment
/* block */
fof(one, axiom, ![X,Y]: (p(X) <=> ?[Z]: (~q(Z,'a b') & X != f(Y) | $true)), file(a,[b,1])).
fof(2, conjecture, (a => b) <~> ((c <= d) ~| (e ~& $false))).
cnf('the third', negated_conjecture, (~p(X) | X = "text" | r(-1, 2/3, 1.5e3))).
