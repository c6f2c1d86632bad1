//! The components of a clause: its smallest groups of literals that share no variable with the rest.

use lontra_logic::{Clause, ClauseBuf, Literal};

pub(super) struct Component {
    /// In a form that most of its variants share.
    pub clause: ClauseBuf,
    /// The index that each of its literals has in the whole clause.
    pub literals: Vec<u32>,
}

/// Variables whose numbers differ by 128 count as one, which can only join components.
fn variables(literal: Literal<'_>) -> u128 {
    literal.atom().vars().fold(0, |set, var| set | 1 << (var.0 % 128))
}

/// Whether there are several components.
pub(super) fn is_splittable(clause: Clause<'_>) -> bool {
    if clause.sole_literal().is_some() {
        return false;
    }
    let mut reached = clause.literals().next().map_or(0, variables);
    loop {
        let (before, mut is_whole) = (reached, true);
        for set in clause.literals().map(variables) {
            reached |= if set & reached == 0 { 0 } else { set };
            is_whole &= set & reached != 0;
        }
        if is_whole || reached == before {
            return !is_whole;
        }
    }
}

/// The components, smallest first.
pub(super) fn components(clause: Clause<'_>) -> Vec<Component> {
    let mut groups: Vec<(u128, Vec<(u32, Literal<'_>)>)> = Vec::new();
    for (index, literal) in (0..).zip(clause.literals()) {
        let own = variables(literal);
        let mut group = (own, vec![(index, literal)]);
        if own != 0 {
            for (set, members) in groups.extract_if(.., |(set, _)| *set & own != 0) {
                group.0 |= set;
                group.1.extend(members);
            }
        }
        groups.push(group);
    }
    let mut found: Vec<Component> = groups.into_iter().map(|(_, group)| normal(group)).collect();
    found.sort_by_key(|component| component.clause.as_clause().cells().len());
    found
}

fn normal(mut group: Vec<(u32, Literal<'_>)>) -> Component {
    fn shape(literal: Literal<'_>) -> impl Iterator<Item = u32> {
        literal.as_term().cells().iter().map(|cell| if cell.is_var() { 0 } else { cell.code() })
    }
    group.sort_unstable_by(|a, b| shape(a.1).cmp(shape(b.1)).then(a.0.cmp(&b.0)));
    let mut clause: ClauseBuf = group.iter().map(|&(_, literal)| literal).collect();
    clause.renumber();
    Component { clause, literals: group.into_iter().map(|(index, _)| index).collect() }
}
