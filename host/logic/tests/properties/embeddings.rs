//! Multiset subsumption and subsumption resolution against their definitions.

use lontra_logic::index::{Embedder, Embedding, Key, Trie};
use lontra_logic::{ClauseBuf, Literal, Sym, Symbols, TermBuf};

use crate::random::{Random, Substitution, plain_match};

fn clause(random: &mut Random, literals: usize) -> ClauseBuf {
    let mut clause = ClauseBuf::new();
    for _ in 0..literals {
        let sides = [random.term(0, 3), random.term(0, 3)];
        let predicate = if random.rng.bool() { Sym::EQUALS } else { random.symbols.intern("q", 2) };
        clause.push(
            random.rng.bool(),
            TermBuf::apply(predicate, sides.iter().map(TermBuf::as_term)).as_term(),
        );
    }
    clause
}

/// Whether the literals can land on different free ones of the subject, each with its sign, except
/// that the one at `resolved` must be hit with the other sign.
fn lands(
    general: &[Literal<'_>],
    free: &[(usize, Literal<'_>)],
    resolved: Option<usize>,
    so_far: &Substitution,
    symbols: &Symbols,
) -> bool {
    let Some((first, rest)) = general.split_first() else {
        return free.iter().all(|&(index, _)| Some(index) != resolved);
    };
    free.iter().any(|&(index, target)| {
        let flipped =
            target.sides(symbols).map(|(left, right)| TermBuf::apply(Sym::EQUALS, [right, left]));
        let others: Vec<_> = free.iter().copied().filter(|&(other, _)| other != index).collect();
        (first.is_positive() != target.is_positive()) == (Some(index) == resolved)
            && flipped.into_iter().chain([target.atom().to_buf()]).any(|atom| {
                let mut extended = so_far.clone();
                plain_match(first.atom(), atom.as_term(), &mut extended)
                    && lands(rest, &others, resolved, &extended, symbols)
            })
    })
}

fn embeds(
    general: &ClauseBuf,
    subject: &ClauseBuf,
    resolved: Option<usize>,
    symbols: &Symbols,
) -> bool {
    let general: Vec<_> = general.as_clause().literals().collect();
    let free: Vec<_> = subject.as_clause().literals().enumerate().collect();
    lands(&general, &free, resolved, &Substitution::new(), symbols)
}

#[test]
fn the_trie_and_the_pairwise_test_find_exactly_the_embeddings() {
    let (mut random, mut embedder) = (Random::new(40), Embedder::default());
    let mut outcomes = [0; 3];
    for round in 0..1500 {
        let length = 1 + round % 3;
        let stored: Vec<_> =
            (0..2 * length * length - 1).map(|_| clause(&mut random, length)).collect();
        let (mut trie, mut key) = (Trie::default(), Key::default());
        for (value, clause) in (0..).zip(&stored) {
            key.clear();
            for literal in clause.as_clause().literals() {
                key.push(literal.as_term());
            }
            trie.insert(if length == 1 { &key } else { key.end_clause() }, value);
        }
        let subject = clause(&mut random, 4);
        let symbols = &random.symbols;
        let subsumes = |general| embeds(general, &subject, None, symbols);
        let shortens =
            |general| (0..4).any(|index| embeds(general, &subject, Some(index), symbols));
        embedder.set_subject(subject.as_clause(), symbols);
        for general in &stored {
            assert_eq!(embedder.is_subsumed_by(general.as_clause(), symbols), subsumes(general));
            assert_eq!(
                embedder.is_shortened_by(general.as_clause(), symbols, |_| true),
                shortens(general)
            );
        }
        let found = match length {
            1 => embedder.find_unit(&trie, true, |_, _| true),
            _ => embedder.find_clause(&trie, true, |_, _| true),
        };
        let (outcome, is_right) = match found {
            Some((value, Embedding::Subsumes)) => (0, subsumes(&stored[value as usize])),
            Some((value, Embedding::Resolves(index))) => {
                let resolves =
                    embeds(&stored[value as usize], &subject, Some(index as usize), symbols);
                (1, resolves && !stored.iter().any(subsumes))
            }
            None => (2, !stored.iter().any(|general| subsumes(general) || shortens(general))),
        };
        assert!(is_right, "round {round}");
        outcomes[outcome] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}
