// Wos's tail strategy: prefer clauses with a short tail.
//
// The tail of `P(i(s,t))` is `t`, and that of an equality is its right side. In condensed
// detachment a theorem with a short consequent tends to be useful, however long its antecedent.
//
//   --param tail_factor=N   how many times each symbol of the tail counts (2)
//   --param recursive=true  count the tail of the tail that many times again, and so on

const FACTOR = param("tail_factor", 2);
const RECURSIVE = param("recursive", false);

fn weight(clause) {
    if !clause.is_unit || !clause.is_positive {
        return clause.weight;
    }
    let atom = clause.atoms[0];
    let rest = if atom.arity == 1 { atom[0] } else { atom };
    let weight = clause.weight;
    let scale = 1;
    while rest.arity == 2 && weight < 1_000_000 {
        rest = rest[1];
        weight += scale * (FACTOR - 1) * rest.size;
        scale *= FACTOR;
        if !RECURSIVE {
            break;
        }
    }
    weight
}
