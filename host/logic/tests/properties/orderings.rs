//! The laws that rewriting relies on.

use std::cmp::Ordering;

use lontra_logic::order::{Instances, Kbo, Lexical, LrpoGuard, Precedence, lrpo_greater};
use lontra_logic::{Head, Term, TermPool, Var};

use crate::random::{Random, substitute};

fn precedence(random: &mut Random, multiset: bool) -> Precedence {
    let (mut precedence, mut order) = (Precedence::new(1000), random.functions.clone());
    random.rng.shuffle(&mut order);
    precedence.rank_all(&order);
    if multiset {
        precedence.give_multiset_status(random.symbols.intern("k", 2));
    }
    precedence
}

/// The lexicographic path ordering as the textbooks define it.
fn by_definition(precedence: &Precedence, s: Term<'_>, t: Term<'_>) -> bool {
    let greater = |a, b| by_definition(precedence, a, b);
    let Head::Sym(f) = s.head() else { return false };
    s.args().any(|arg| arg == t || greater(arg, t))
        || t.sym().is_some_and(|g| {
            let first_difference = s.args().zip(t.args()).find(|(a, b)| a != b);
            t.args().all(|arg| greater(s, arg))
                && (precedence.rank(f) > precedence.rank(g)
                    || (f == g && first_difference.is_some_and(|(a, b)| greater(a, b))))
        })
}

#[test]
fn lrpo_is_the_textbook_ordering_on_flat_and_on_shared_terms() {
    let (mut random, mut pool) = (Random::new(20), TermPool::<()>::default());
    for _ in 0..10_000 {
        let precedence = precedence(&mut random, false);
        let (s, t) = (random.term(3, 2), random.term(3, 2));
        let expected = by_definition(&precedence, s.as_term(), t.as_term());
        assert_eq!(lrpo_greater(&precedence, s.as_term(), t.as_term()), expected);
        let (s, t) = (pool.intern(s.as_term()), pool.intern(t.as_term()));
        assert_eq!(lrpo_greater(&precedence, pool.tree(s), pool.tree(t)), expected);
    }
}

#[test]
fn lrpo_is_a_strict_order_that_survives_substitutions_and_contexts() {
    let mut random = Random::new(21);
    for round in 0..10_000 {
        let precedence = precedence(&mut random, round % 2 == 0);
        let greater = |a: Term<'_>, b: Term<'_>| lrpo_greater(&precedence, a, b);
        let terms = [random.term(2, 2), random.term(2, 2), random.term(2, 2)];
        let [s, t, u] = terms.each_ref().map(|term| term.as_term());
        assert!(!greater(s, s) && s.subterms().skip(1).all(|part| greater(s, part)));
        if greater(s, t) {
            assert!(!greater(t, s) && (!greater(t, u) || greater(s, u)));
            let substitution = random.substitution(2);
            assert!(greater(
                substitute(s, &substitution).as_term(),
                substitute(t, &substitution).as_term()
            ));
            let hole = random.rng.usize(..u.size());
            assert!(greater(u.replace(hole, s).as_term(), u.replace(hole, t).as_term()));
        }
    }
}

#[test]
fn an_unbuilt_instance_compares_as_the_built_one() {
    let (mut random, mut pool) = (Random::new(23), TermPool::<()>::default());
    for round in 0..10_000 {
        let precedence = precedence(&mut random, round % 2 == 0);
        let (left, right, values) = (random.term(2, 3), random.term(2, 3), random.substitution(3));
        let [s, t] = [&left, &right].map(|side| substitute(side.as_term(), &values));
        let (s, t) = (s.as_term(), t.as_term());
        let bindings = [0, 1, 2].map(|var| pool.intern(values[&Var(var)].as_term()));
        let (id, cells) = (pool.intern(s), right.as_term().cells());
        let instances = Instances { pool: &pool, cells, bindings: &bindings, largest: s.size() };
        let (shared, unbuilt) = (instances.term(id), instances.pattern(0));
        assert_eq!(
            lrpo_greater(&precedence, pool.tree(id), unbuilt),
            lrpo_greater(&precedence, s, t)
        );
        let kbo = Kbo::default();
        assert_eq!(kbo.greater(&precedence, shared, unbuilt), kbo.greater(&precedence, s, t));
        let lexical =
            Lexical { precedence: &precedence, symbols: &random.symbols, order_variables: false };
        assert_eq!(lexical.compare(shared, unbuilt), lexical.compare(s, t));
    }
}

#[test]
fn a_guard_admits_every_instance_that_decreases() {
    let (mut random, mut refused) = (Random::new(24), 0);
    for _ in 0..20_000 {
        let (precedence, s) = (precedence(&mut random, false), random.term(3, 4));
        let (s, other) = (s.as_term(), random.term(1, 4));
        let (t, values) =
            (s.replace(random.rng.usize(..s.size()), other.as_term()), random.substitution(4));
        let Some(guard) = LrpoGuard::new(s, t.as_term(), |var| var.0) else { continue };
        if !guard
            .admits(|var| values[&Var(var)].as_term().vars().fold(0, |bits, it| bits | 1 << it.0))
        {
            let [s, t] = [s, t.as_term()].map(|side| substitute(side, &values));
            assert!(!lrpo_greater(&precedence, s.as_term(), t.as_term()));
            refused += 1;
        }
    }
    assert!(refused > 500);
}

#[test]
fn the_lexical_order_reads_left_to_right() {
    let mut random = Random::new(22);
    for _ in 0..10_000 {
        let precedence = precedence(&mut random, false);
        let (s, t, substitution) = (random.term(2, 2), random.term(2, 2), random.substitution(2));
        let (s, t) = (s.as_term(), t.as_term());
        let order = |order_variables| Lexical {
            precedence: &precedence,
            symbols: &random.symbols,
            order_variables,
        };
        let spelling = |term: Term<'_>| -> Vec<_> {
            term.cells()
                .iter()
                .map(|cell| (cell.sym().map(|sym| precedence.rank(sym)), cell.var()))
                .collect()
        };
        assert_eq!(order(true).compare(s, t), Some(spelling(s).cmp(&spelling(t))));
        let partial = order(false).compare(s, t);
        assert_eq!(order(false).compare(t, s), partial.map(Ordering::reverse));
        assert!(partial.is_none() || partial == order(true).compare(s, t));
        let (s_instance, t_instance) = (substitute(s, &substitution), substitute(t, &substitution));
        assert!(partial != Some(Ordering::Equal) || s_instance == t_instance);
    }
}
