//! The one-pass Knuth-Bendix ordering against its definition.

use std::cmp::Ordering;
use std::collections::HashMap;

use lontra_logic::order::{Kbo, Precedence};
use lontra_logic::{Sym, Term, TermPool, Var};

use crate::random::Random;

fn by_definition(
    weights: &HashMap<Sym, u32>,
    precedence: &Precedence,
    s: Term<'_>,
    t: Term<'_>,
) -> bool {
    let weight = |term: Term<'_>| -> u32 {
        term.cells().iter().map(|cell| cell.sym().map_or(1, |sym| weights[&sym])).sum()
    };
    let count = |term: Term<'_>, var: Var| term.vars().filter(|&other| other == var).count();
    let wins_tie = || match (s.sym(), t.sym()) {
        (None, _) => false,
        (_, None) => true,
        (Some(f), Some(g)) if f != g => precedence.rank(f) > precedence.rank(g),
        _ => (s.args().zip(t.args()).find(|(a, b)| a != b))
            .is_some_and(|(a, b)| by_definition(weights, precedence, a, b)),
    };
    t.vars().all(|var| count(s, var) >= count(t, var))
        && (weight(s) > weight(t) || (weight(s) == weight(t) && wins_tie()))
}

#[test]
fn kbo_is_the_textbook_ordering_on_flat_and_on_shared_terms() {
    let (mut random, mut pool) = (Random::new(30), TermPool::<()>::default());
    let unary = random.symbols.intern("g", 1);
    for round in 0..10_000 {
        let mut order = random.functions.clone();
        random.rng.shuffle(&mut order);
        let most = 1 + round % 3;
        let mut weights: HashMap<_, _> =
            order.iter().map(|&sym| (sym, random.rng.u32(1..=most))).collect();
        if order.last() == Some(&unary) {
            weights.insert(unary, 0);
        }
        let (mut precedence, mut kbo) = (Precedence::new(1000), Kbo::default());
        precedence.rank_all(&order);
        weights.iter().for_each(|(&sym, &weight)| kbo.set_weight(sym, weight));

        let variables = [0, 2, 40][random.rng.usize(..3)];
        let (s, part) = (random.term(3, variables), random.term(1, variables));
        let similar = s.as_term().replace(random.rng.usize(..s.as_term().size()), part.as_term());
        let t = if random.rng.bool() { similar } else { random.term(3, variables) };
        let (s, t) = (s.as_term(), t.as_term());
        let expected = match (
            by_definition(&weights, &precedence, s, t),
            by_definition(&weights, &precedence, t, s),
        ) {
            (true, _) => Some(Ordering::Greater),
            (_, true) => Some(Ordering::Less),
            _ => (s == t).then_some(Ordering::Equal),
        };
        assert!(variables > 0 || expected.is_some(), "ground terms are comparable");
        assert_eq!(kbo.compare(&precedence, s, t), expected);
        let (s, t) = (pool.intern(s), pool.intern(t));
        assert_eq!(
            kbo.greater(&precedence, pool.tree(s), pool.tree(t)),
            expected == Some(Ordering::Greater)
        );
    }
}
