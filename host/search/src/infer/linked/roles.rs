//! The parts that clauses may play in a linked inference, as their annotations say.

use lontra_logic::justification::Inference;
use lontra_logic::{ClauseBuf, ClauseId, Literal, Sym, Symbols, Term};
use rustc_hash::FxHashMap;

use crate::database::ClauseStore;
use crate::{Flag, Options, Problem};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Part {
    /// It must hold the target.
    Nucleus,
    /// It never holds the target.
    Link,
    /// It is tried with each of its targets, and then with none.
    Both,
    /// A satellite, or a clause without annotation. It holds the target whenever it can.
    #[default]
    Other,
}

impl Part {
    fn annotated_by(literal: Literal<'_>, symbols: &Symbols) -> Option<Part> {
        match &*symbols.name(literal.atom().sym()?) {
            "$NUCLEUS" => Some(Part::Nucleus),
            "$LINK" => Some(Part::Link),
            "$BOTH" => Some(Part::Both),
            "$SATELLITE" => Some(Part::Other),
            _ => None,
        }
    }
}

/// Whether the literal is `$NUCLEUS(...)`, `$LINK(...)`, `$BOTH(...)` or `$SATELLITE(...)`.
pub(crate) fn is_annotation(literal: Literal<'_>, symbols: &Symbols) -> bool {
    Part::annotated_by(literal, symbols).is_some()
}

#[derive(Clone, Debug, Default)]
pub(super) struct Role {
    pub part: Part,
    /// The indexes of the literals that can be the target, rising.
    pub targets: Vec<u32>,
}

/// The roles of the input clauses that have one.
#[derive(Clone, Debug, Default)]
pub(crate) struct LinkRoles(FxHashMap<ClauseId, Role>);

impl LinkRoles {
    /// A copy of a clause, simplified or not, has the role of its original.
    pub(super) fn of(&self, id: ClauseId, store: &ClauseStore) -> Role {
        let mut original = id;
        while !self.0.contains_key(&original) {
            original = match store.justification(original).inference {
                Inference::BackDemodulation(parent)
                | Inference::Copy(parent)
                | Inference::DemodInf(parent) => parent,
                _ => return Role::default(),
            };
        }
        let Role { part, targets } = &self.0[&original];
        let head = |literal: Literal<'_>| (literal.is_positive(), literal.atom().sym());
        let mut unclaimed: Vec<_> = (0..).zip(store.literals(original).literals()).collect();
        let mut was_target = |literal| {
            let place = unclaimed.iter().position(|&(_, old)| head(old) == head(literal));
            place.is_some_and(|place| targets.contains(&unclaimed.remove(place).0))
        };
        let literals = (0..).zip(store.literals(id).literals());
        let targets = literals.filter(|&(_, it)| was_target(it)).map(|(index, _)| index).collect();
        Role { part: *part, targets }
    }
}

impl Problem {
    /// Takes the annotation for linked UR-resolution, if there is one, off the front of a usable
    /// clause that has just been read and given this number.
    pub fn take_link_annotation(
        &mut self,
        id: ClauseId,
        literals: &mut ClauseBuf,
        options: &Options,
    ) -> Result<(), String> {
        let first = literals.as_clause().literals().next();
        let part = first.and_then(|first| Part::annotated_by(first, &self.symbols));
        let mut listed = Vec::new();
        if let Some(tag) = first.filter(|_| part.is_some()) {
            let rest: ClauseBuf = literals.as_clause().literals().skip(1).collect();
            listed =
                literal_indexes(tag.atom(), rest.as_clause().literals().count(), &self.symbols)?;
            *literals = rest;
        }
        // Under `linked_target_all` the list names the literals that are not targets.
        let all = options[Flag::LinkedTargetAll];
        if part.is_some() || all {
            let indexes = 0..literals.as_clause().literals().count() as u32;
            let targets = indexes.filter(|index| listed.contains(index) != all).collect();
            self.link_roles.0.insert(id, Role { part: part.unwrap_or_default(), targets });
        }
        Ok(())
    }
}

/// The argument of an annotation, counted from 0.
fn literal_indexes(tag: Term<'_>, count: usize, symbols: &Symbols) -> Result<Vec<u32>, String> {
    let malformed = || "this annotation takes one list of literal numbers, like [1,3] or []";
    let mut list = tag.args().next().filter(|_| tag.args().count() == 1).ok_or_else(malformed)?;
    let mut indexes = Vec::new();
    while list.root().is(Sym::CONS) {
        let (member, rest) = list.pair();
        let number =
            member.constant().and_then(|it| symbols.as_integer(it)).ok_or_else(malformed)?;
        if !(1..=count as i64).contains(&number) {
            return Err(format!(
                "the annotation names literal {number}, but the clause has {count}"
            ));
        }
        indexes.push(number as u32 - 1);
        list = rest;
    }
    if list.root().is(Sym::NIL) { Ok(indexes) } else { Err(malformed().to_owned()) }
}
