// What distinct_vars_factor 2 and pick_given_ratio 4 do.

fn weight(clause) { clause.weight + 2 * clause.vars }

fn select(sos) { if sos.given % 5 == 0 { sos.oldest() } else { sos.lightest() } }
