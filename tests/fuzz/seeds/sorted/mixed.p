tff(s, type, s: $tType). tff('t t', type, 't t': $tType).
tff(f, type, f: (s * 't t') > s). tff(p, type, p: s > $o). tff(c, type, (c: s)). tff(q, type, q: $o).
tcf(k, axiom, ![X: s, Y: 't t']: (p(f(X,Y)) | X = c)).
tff(d, axiom, ?[X: $i, Y]: ($distinct(a,b,"o") & (q <=> r(X,Y)))).
fof(g, question, ?[X]: r(X,a)). tff(n, axiom, r($gcd(a,b),a)).
