//! How a clause was derived: one inference, then the edits that simplified its conclusion.
//!
//! Literals and arguments count from 0 here, and answer literals count like any other. The
//! conclusion of the inference has its variables renumbered before the first edit.

use serde::{Deserialize, Serialize};

use crate::clause::{ClauseBuf, ClauseId};
use crate::term::TermBuf;

/// The history of one clause.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Justification {
    /// Where the clause came from.
    pub inference: Inference,
    /// What was then done to it, in order.
    pub edits: Vec<Edit>,
}

/// A literal of a stored clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LiteralRef {
    /// The clause.
    pub clause: ClauseId,
    /// The literal's index.
    pub index: u32,
}

/// One application of an inference rule.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inference {
    /// Stated by the problem.
    #[default]
    Input,
    /// A clause of the formula that has this number.
    Clausify(ClauseId),
    /// The same literals as the parent.
    Copy(ClauseId),
    /// A copy of the given clause, made by `demod_inf`.
    DemodInf(ClauseId),
    /// The copy of an equality that serves as a demodulator.
    NewDemodulator(ClauseId),
    /// A copy of a clause that a new demodulator can rewrite.
    BackDemodulation(ClauseId),
    /// Binary resolution: the other literals of the first parent, then those of the second.
    Binary(LiteralRef, LiteralRef),
    /// Like `Binary`, of a new unit with a clause that holds the negation of an instance.
    BackUnitDeletion(LiteralRef, LiteralRef),
    /// Hyperresolution, negative hyperresolution or UR-resolution.
    Clash(Clash),
    /// Paramodulation.
    Paramodulation(Paramodulation),
    /// Two literals of the parent are unified, and the second is dropped.
    Factor(LiteralRef, u32),
    /// The sides of this negative equality are unified, and it is dropped.
    EqualityResolution(LiteralRef),
    /// Two positive equalities `s = t` and `u = v` of the parent, each with the side that is `s` or
    /// `u`: those are unified, and the first equality becomes `t != v`.
    EqualityFactoring((LiteralRef, u8), (u32, u8)),
    /// Linked UR-resolution.
    Linked(Linked),
    /// The rule gL, which holds on cubic curves but not in first-order logic.
    Geometric {
        /// The premise.
        parent: ClauseId,
        /// The conclusion.
        conclusion: ClauseBuf,
    },
    /// A ground unit that is assumed in one case of a split.
    Assumption(Assumption),
    /// Joins the refutations of two complementary cases into one that needs neither assumption. The
    /// conclusion holds the answer literals of the first, then those of the second, renamed apart.
    Cases {
        /// The ground unit that the first may assume; the second may assume its complement.
        literal: ClauseBuf,
        /// The two clauses, which have no literals but answers.
        refutations: [ClauseId; 2],
    },
    /// `-p | C`, where the new atom `p` means that the clause `C` holds.
    Definition,
    /// The propositional abstraction of a clause, which AVATAR gives to the SAT solver. The
    /// conclusion is ground and depends on no assumption.
    Abstraction(Abstraction),
    /// Resolutions of ground clauses: of the first with the second, of the result with the third,
    /// and so on. Repeated literals merge.
    Propagation(Vec<ClauseId>),
}

/// AVATAR's abstraction of a clause: each component is replaced by the atom that names it, and the
/// negations of the clause's assumptions are added as literals.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Abstraction {
    /// The clause.
    pub parent: ClauseId,
    /// The [`Inference::Definition`] of each name, with the indexes of the parent's literals that
    /// form a variant of the component `C` that it names.
    pub named: Vec<(ClauseId, Vec<u32>)>,
    /// The ground literals that the parent assumes.
    pub discharged: ClauseBuf,
}

/// A linked UR inference: a tree of binary resolutions whose root is a unit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Linked {
    /// The unit; premise number 0.
    pub given: ClauseId,
    /// The resolutions in prefix order. The `n`th brings premise number `n + 1`.
    pub links: Vec<Link>,
    /// An instance of the literals that remain: the target, then the answer literals of the units.
    pub conclusion: ClauseBuf,
}

/// One resolution of a [`Linked`] inference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Link {
    /// The number of an earlier premise.
    pub premise: u32,
    /// The index of the literal of that premise that is resolved.
    pub goal: u32,
    /// The literal that resolves it.
    pub partner: LiteralRef,
    /// Whether `linked_unit_del` found the partner.
    pub by_unit_deletion: bool,
}

/// The assumption of one case of a split.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assumption {
    /// The ground unit.
    pub literal: ClauseBuf,
    /// The case: its number within each enclosing split, from 1.
    pub case: Vec<u32>,
    /// The clause that was split. Proofs show it, though the unit does not follow from it.
    pub clause: Option<ClauseId>,
    /// Whether this denies the assumption of an earlier case.
    pub is_denial: bool,
}

/// The rules that resolve several literals of a nucleus at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ClashRule {
    /// All negative literals, with positive clauses.
    Hyper,
    /// All positive literals, with negative clauses.
    NegativeHyper,
    /// All literals but one, with units.
    UnitResulting,
}

/// Several resolutions on one nucleus.
///
/// The conclusion holds the remaining literals of the given satellite, if there is one; then those
/// of the nucleus (for UR-resolution the target, then the answers); then those of the others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clash {
    /// Which rule.
    pub rule: ClashRule,
    /// The nucleus.
    pub nucleus: ClauseId,
    /// The index of each resolved literal of the nucleus with what removed it, by rising index.
    pub satellites: Vec<(u32, Satellite)>,
    /// Which entry of `satellites` is the given clause, unless that is the nucleus.
    pub given: Option<u32>,
}

/// What removes one literal of a nucleus.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Satellite {
    /// Resolution with this literal.
    Literal(LiteralRef),
    /// The literal, instantiated by the given satellite and those to its left, evaluates to false.
    /// The steps are recorded only for a replayable search, and their `literal` is 0.
    Evaluation(Vec<Rewrite>),
}

/// One paramodulation. The conclusion holds the literals of the `into` clause, then the other
/// literals of the `from` clause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Paramodulation {
    /// Whether the given clause was the `from` clause: `para_from` rather than `para_into`.
    pub from_given: bool,
    /// The equality.
    pub from: LiteralRef,
    /// Its side that was unified: 0 or 1.
    pub side: u8,
    /// The literal that is rewritten.
    pub into: LiteralRef,
    /// The position of the unified term in that literal's atom.
    pub path: Vec<u32>,
    /// Further positions, as literal and path, where `para_all` replaced the same term.
    pub also: Vec<(u32, Vec<u32>)>,
}

/// One simplification of a new clause. Indexes refer to the clause as the edit finds it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Edit {
    /// Demodulation and evaluation.
    Demodulate {
        /// The demodulators, in order; empty if `demod_history` is clear.
        listed: Vec<ClauseId>,
        /// Every step; recorded only for a replayable search.
        steps: Vec<Rewrite>,
    },
    /// gL as a rewrite: pairs of identical terms in the two sides become new variables.
    Geometric {
        /// The number of pairs.
        count: u32,
        /// The clause afterwards.
        result: ClauseBuf,
    },
    /// The literals `$F` and `-$T` are dropped.
    DropFalse,
    /// The sides of this equality literal are exchanged. This edit is not printed.
    Flip(u32),
    /// Unit deletion: literals, by rising index, with the units that remove them. The instantiated
    /// answer literals of the units are appended, the last one first.
    UnitDeletion(Vec<(u32, ClauseId)>),
    /// The two literals are unified and the second dropped; the factor subsumes the clause.
    FactorSimplify(u32, u32),
    /// Repeated literals are dropped; the leftmost copy stays. This edit is not printed.
    Merge,
    /// The literals are reordered.
    Sort {
        /// Whether to print it, as `propositional`. That is done for input clauses.
        listed: bool,
    },
    /// This edit changes nothing. It makes the justification print `flip.N` for a literal that was
    /// flipped earlier and now has this index.
    NoteFlipped(u32),
    /// The sides of this negative equality are unified, and it is dropped.
    EqualityResolution(u32),
    /// Subsumption resolution: this literal is dropped, since an instance of that clause consists of
    /// its negation and of other literals of the clause. The images say which, literal by literal.
    SubsumptionResolution(u32, ClauseId, Vec<Image>),
}

/// The literal of one clause onto which a substitution maps a literal of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Image {
    /// The index of the literal that has the instantiated atom.
    pub literal: u32,
    /// Whether it is an equality that has the sides the other way round.
    pub flipped: bool,
}

/// One step of demodulation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rewrite {
    /// The literal's index.
    pub literal: u32,
    /// The position in its atom; empty for the atom itself.
    pub path: Vec<u32>,
    /// What replaced the term there.
    pub by: Rewriter,
}

/// The reason for one step of demodulation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rewriter {
    /// A demodulator, left to right. Variables that only its right side has become new ones.
    Demodulator(ClauseId),
    /// A conditional demodulator, and the steps that take its instantiated condition to `$T`.
    Conditional(ClauseId, Vec<Rewrite>),
    /// An evaluable function, built in or foreign.
    Evaluation {
        /// The term that was evaluated, with the search's own numbers for the variables.
        call: TermBuf,
        /// Its value, in the variables of `call`.
        value: TermBuf,
    },
}

impl From<Inference> for Justification {
    fn from(inference: Inference) -> Self {
        Justification { inference, edits: Vec::new() }
    }
}

impl Inference {
    /// The rule's name, as a justification prints it.
    pub fn rule_name(&self) -> &'static str {
        match self {
            Inference::Input => "input",
            Inference::Clausify(_) => "clausify",
            Inference::Copy(_) => "copy",
            Inference::DemodInf(_) => "demod_inf",
            Inference::NewDemodulator(_) => "new_demod",
            Inference::BackDemodulation(_) => "back_demod",
            Inference::Binary(..) => "binary",
            Inference::BackUnitDeletion(..) => "back_unit_del",
            Inference::Clash(clash) => match clash.rule {
                ClashRule::Hyper => "hyper",
                ClashRule::NegativeHyper => "neg_hyper",
                ClashRule::UnitResulting => "ur",
            },
            Inference::Paramodulation(step) if step.from_given => "para_from",
            Inference::Paramodulation(_) => "para_into",
            Inference::Factor(..) => "factor",
            Inference::EqualityResolution(_) => "eq_res",
            Inference::EqualityFactoring(..) => "eq_factor",
            Inference::Linked(_) => "linked_ur",
            Inference::Geometric { .. } => "gL",
            Inference::Assumption(assumption) if assumption.is_denial => "split_neg",
            Inference::Assumption(_) => "split",
            Inference::Cases { .. } => "cases",
            Inference::Definition => "define",
            Inference::Abstraction(_) => "abstract",
            Inference::Propagation(_) => "propagate",
        }
    }

    /// Whether the conclusion is free of the assumptions that the premises rest on.
    pub fn is_unconditional(&self) -> bool {
        matches!(self, Inference::Abstraction(_))
    }

    /// The premises, with repetitions.
    pub fn premises(&self) -> Vec<ClauseId> {
        let mut premises = Vec::with_capacity(8);
        self.for_each_premise(|id| premises.push(id));
        premises
    }

    /// Calls `visit` with each of the [`premises`](Self::premises), and allocates nothing.
    #[inline]
    pub fn for_each_premise(&self, mut visit: impl FnMut(ClauseId)) {
        match self {
            Inference::Input | Inference::Definition => {}
            Inference::Clausify(parent)
            | Inference::Copy(parent)
            | Inference::DemodInf(parent)
            | Inference::NewDemodulator(parent)
            | Inference::BackDemodulation(parent)
            | Inference::Geometric { parent, .. } => visit(*parent),
            Inference::Binary(first, second)
            | Inference::BackUnitDeletion(first, second)
            | Inference::Paramodulation(Paramodulation { from: first, into: second, .. }) => {
                visit(first.clause);
                visit(second.clause);
            }
            Inference::Clash(clash) => {
                visit(clash.nucleus);
                for (_, satellite) in &clash.satellites {
                    if let Satellite::Literal(literal) = satellite {
                        visit(literal.clause);
                    }
                }
            }
            Inference::Factor(literal, _)
            | Inference::EqualityResolution(literal)
            | Inference::EqualityFactoring((literal, _), _) => visit(literal.clause),
            Inference::Linked(linked) => {
                visit(linked.given);
                linked.links.iter().for_each(|link| visit(link.partner.clause));
            }
            Inference::Assumption(assumption) => assumption.clause.into_iter().for_each(visit),
            Inference::Cases { refutations, .. } => refutations.iter().copied().for_each(visit),
            Inference::Abstraction(step) => {
                visit(step.parent);
                step.named.iter().for_each(|&(id, _)| visit(id));
            }
            Inference::Propagation(premises) => premises.iter().copied().for_each(visit),
        }
    }
}

impl Justification {
    /// Whether the clause stands as it was input.
    pub fn is_input(&self) -> bool {
        // Where a factor simplification of input is printed, the clause is a `Copy`.
        let is_shown = |edit: &Edit| edit.is_listed() && !matches!(edit, Edit::FactorSimplify(..));
        self.inference == Inference::Input && !self.edits.iter().any(is_shown)
    }

    /// Whether the clause counts towards the length of a proof.
    pub fn is_derived(&self) -> bool {
        !self.is_input() && !matches!(self.inference, Inference::NewDemodulator(_))
    }

    /// Whether this step used gL, either as an inference rule or for rewriting.
    pub fn uses_geometry(&self) -> bool {
        matches!(self.inference, Inference::Geometric { .. })
            || self.edits.iter().any(|edit| matches!(edit, Edit::Geometric { .. }))
    }

    /// The clauses that the printed justification names, with repetitions.
    pub fn parents(&self) -> Vec<ClauseId> {
        let mut parents = self.inference.premises();
        for edit in &self.edits {
            match edit {
                Edit::Demodulate { listed, .. } => parents.extend(listed),
                Edit::UnitDeletion(units) => parents.extend(units.iter().map(|&(_, unit)| unit)),
                Edit::SubsumptionResolution(_, by, _) => parents.push(*by),
                _ => {}
            }
        }
        parents
    }

    /// The parents, and the demodulators that only the recorded steps name.
    pub fn dependencies(&self) -> Vec<ClauseId> {
        let mut found = self.parents();
        let mut pending: Vec<&[Rewrite]> = Vec::new();
        if let Inference::Clash(clash) = &self.inference {
            for (_, satellite) in &clash.satellites {
                if let Satellite::Evaluation(steps) = satellite {
                    pending.push(steps);
                }
            }
        }
        for edit in &self.edits {
            if let Edit::Demodulate { steps, .. } = edit {
                pending.push(steps);
            }
        }
        while let Some(steps) = pending.pop() {
            for step in steps {
                match &step.by {
                    Rewriter::Demodulator(id) => found.push(*id),
                    Rewriter::Conditional(id, condition) => {
                        found.push(*id);
                        pending.push(condition);
                    }
                    Rewriter::Evaluation { .. } => {}
                }
            }
        }
        found
    }
}

impl Edit {
    /// Whether a printed justification can show this edit.
    pub fn is_listed(&self) -> bool {
        !matches!(self, Edit::Flip(_) | Edit::Merge | Edit::Sort { listed: false })
    }
}
