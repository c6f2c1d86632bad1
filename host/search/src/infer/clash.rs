//! What hyperresolution and UR-resolution share: finding a satellite for each of several literals of
//! a nucleus, left to right and with backtracking.
//!
//! A nucleus often starts with literals that have many satellites, and ends with one that has none. So
//! the search jumps back from such a dead end, past every satellite without which it is a dead end too.

use lontra_logic::justification::{self, ClashRule, Inference, LiteralRef, Rewrite, Satellite};
use lontra_logic::{Cell, Clause, ClauseId, Placed, Sym, deep_if_large};
use lontra_problem::{Flag, StopReason};

use super::context::{Counter, RuleContext};
use super::workspace::{Given, Workspace};
use crate::simplify::Unwritten;
use crate::store::{ClauseStore, LiteralEntry, LiteralPlace, Traits};
use crate::technique::{Flow, MOST_CELLS};

/// A literal of the nucleus that is to be resolved.
#[derive(Clone, Debug)]
struct Goal {
    place: LiteralPlace,
    is_evaluated: bool,
    /// The satellite that it has now, with that one's shift.
    satellite: Option<(LiteralRef, u32)>,
    evaluation: Vec<Rewrite>,
}

/// The search for all inferences with one nucleus.
#[derive(Clone, Debug)]
pub(super) struct Clash {
    rule: ClashRule,
    given: Given,
    /// What a satellite must be like.
    traits: Traits,
    nucleus: ClauseId,
    shift: u32,
    /// If the given clause is a satellite, its literal and the index of the nucleus's that it took.
    given_satellite: Option<(LiteralRef, u32)>,
    goals: Vec<Goal>,
    /// Where the literals of the nucleus that stay are in the store.
    staying: Vec<usize>,
    /// How many of the present satellites have further literals.
    long_satellites: u32,
}

impl Clash {
    pub fn new(rule: ClashRule, given: Given, traits: Traits) -> Self {
        let (goals, staying) = (Vec::new(), Vec::new());
        Clash {
            rule,
            given,
            traits,
            nucleus: given.id,
            shift: 0,
            given_satellite: None,
            goals,
            staying,
            long_satellites: 0,
        }
    }

    /// Starts on the given clause as the nucleus.
    pub fn start_with_given_nucleus(&mut self) {
        self.goals.clear();
        self.staying.clear();
    }

    /// Starts on a nucleus, shifted by `shift`, one of whose literals the given clause has resolved.
    pub fn start_with_given_satellite(
        &mut self,
        satellite: LiteralRef,
        resolved: LiteralRef,
        shift: u32,
    ) {
        self.start_with_given_nucleus();
        (self.nucleus, self.shift, self.given_satellite) =
            (resolved.clause, shift, Some((satellite, resolved.index)));
    }

    pub fn add_goal(&mut self, place: LiteralPlace, is_evaluated: bool) {
        self.goals.push(Goal { place, is_evaluated, satellite: None, evaluation: Vec::new() });
    }

    pub fn add_staying(&mut self, place: LiteralPlace) {
        self.staying.push(place.atom - 1);
    }

    /// Makes every inference that resolves all goals. It may return a literal of the nucleus that has
    /// no satellite, whichever the others have.
    pub fn solve(
        &mut self,
        cx: &mut RuleContext<'_, '_>,
        workspace: &mut Workspace,
    ) -> Flow<Option<u32>> {
        let unused = self.shift + cx.store()[self.nucleus].variables;
        workspace.unifier.reserve(unused);
        let is_long = self.given_satellite.is_some() && !cx.store().is_sole(self.given.id);
        self.long_satellites = is_long.into();
        let dead_end = self.solve_from(0, unused, cx, workspace)?;
        Ok(dead_end.map(|goal| self.goals[goal].place.literal.index))
    }

    /// Resolves the goals from `next` on. No premise so far has a variable as high as `unused`.
    /// It may return a goal that has no satellite under the present bindings.
    fn solve_from(
        &mut self,
        next: usize,
        unused: u32,
        cx: &mut RuleContext<'_, '_>,
        workspace: &mut Workspace,
    ) -> Flow<Option<usize>> {
        let Some(goal) = self.goals.get(next) else {
            return self.conclude(cx, workspace).map(|()| None);
        };
        if goal.is_evaluated {
            if self.evaluates_to_false(next, unused, cx, workspace)? {
                deep_if_large(self.goals.len(), || {
                    self.solve_from(next + 1, unused, cx, workspace)
                })?;
            }
            // An evaluation can have effects, so no jump leads past it.
            return Ok(None);
        }
        cx.check_halt()?;
        workspace.unifier.reserve(unused + cx.store().most_variables());
        let (atom, sign) = (Placed::new(goal.place.atom, self.shift), !goal.place.is_positive);
        let candidates =
            workspace.find_literals(cx.partner_literals(self.given, sign, self.traits), atom);
        // The later goals that are known to have a satellite under the present bindings, as a bit set.
        let (mut dead_end, mut viable) = (Some(next), 0u64);
        for candidate in candidates.clone() {
            let (satellite, store) = (workspace.literals[candidate], cx.store());
            let mark = workspace.unifier.mark();
            if workspace.unifier.unify(
                store.cells(),
                atom,
                Placed { at: satellite.atom, shift: unused },
            ) {
                self.goals[next].satellite = Some((satellite.literal, unused));
                let is_long = u32::from(!satellite.traits.has(Traits::SOLE));
                self.long_satellites += is_long;
                let later_dead_end = if next + 1 == self.goals.len() {
                    self.conclude(cx, workspace).map(|()| None)?
                } else {
                    let unused = unused + store[satellite.literal.clause].variables;
                    deep_if_large(self.goals.len(), || {
                        self.solve_from(next + 1, unused, cx, workspace)
                    })?
                };
                self.long_satellites -= is_long;
                workspace.unifier.undo(mark);
                dead_end = later_dead_end.filter(|&goal| {
                    let was_viable = viable >> (goal % 64) & 1 == 1;
                    viable |= 1 << (goal % 64);
                    !was_viable && !self.has_satellite(goal, unused, cx, workspace)
                });
                if dead_end.is_some() {
                    break;
                }
            }
        }
        workspace.literals.truncate(candidates.start);
        Ok(dead_end)
    }

    /// Whether a goal has a satellite under the present bindings.
    #[inline(never)]
    fn has_satellite(
        &self,
        goal: usize,
        unused: u32,
        cx: &mut RuleContext<'_, '_>,
        Workspace { unifier, paths, literals, .. }: &mut Workspace,
    ) -> bool {
        let (place, start) = (self.goals[goal].place, literals.len());
        let (atom, mark) = (Placed::new(place.atom, self.shift), unifier.mark());
        let (index, cells) = cx.partner_literals(self.given, !place.is_positive, self.traits);
        index.unifiable(cells, unifier, atom, paths, |entry| literals.push(entry));
        let unifies =
            |it: LiteralEntry| unifier.unify(cells, atom, Placed { at: it.atom, shift: unused });
        let has_one = literals.drain(start..).any(unifies);
        unifier.undo(mark);
        has_one
    }

    fn evaluates_to_false(
        &mut self,
        goal: usize,
        unused: u32,
        cx: &mut RuleContext<'_, '_>,
        workspace: &mut Workspace,
    ) -> Flow<bool> {
        let Workspace { unifier, draft, .. } = workspace;
        // The lexical order can compare variables by number, so then they must keep their order.
        if cx.options()[Flag::LexOrderVars] {
            unifier.start_unrenumbered(unused)
        } else {
            unifier.start_conclusion()
        }
        let (goal, cells) = (&mut self.goals[goal], &mut draft.cells);
        cells.clear();
        unifier.instantiate(
            cx.store().cells(),
            Placed::new(goal.place.atom - 1, self.shift),
            cells,
        );
        if cells.len() > MOST_CELLS {
            return Err(StopReason::MaxMemory.into());
        }
        goal.evaluation = cx.evaluate(cells, unifier.conclusion_variables())?;
        let falsity = Cell::new(Sym::boolean(!goal.place.is_positive), 1);
        Ok(Clause::new(cells).literals().all(|literal| literal.atom().root() == falsity))
    }

    #[inline]
    fn conclude(&self, cx: &mut RuleContext<'_, '_>, workspace: &mut Workspace) -> Flow {
        workspace.start_conclusion(self.given.heat);
        if let (0, &[literal]) = (self.long_satellites, &self.staying[..]) {
            let literal = Placed::new(literal, self.shift);
            cx.write_unit(workspace, Unwritten { literal, replaced: None })?;
        } else {
            self.write(cx.store(), workspace);
        }
        let counter: Counter = match self.rule {
            ClashRule::Hyper => |counts| &mut counts.hyper_generated,
            ClashRule::NegativeHyper => |counts| &mut counts.neg_hyper_generated,
            ClashRule::UnitResulting => |counts| &mut counts.ur_generated,
        };
        cx.conclude(&mut workspace.draft, counter, &|_: &ClauseStore| self.inference())
    }

    #[inline(always)]
    fn write(&self, store: &ClauseStore, workspace: &mut Workspace) {
        let (Workspace { unifier, draft, .. }, has_more) = (workspace, self.long_satellites > 0);
        if let Some((literal, _)) = self.given_satellite.filter(|_| has_more) {
            draft.push_instances(
                store.cells(),
                store.placed(literal.clause, 0),
                unifier,
                |index| index != literal.index,
            );
        }
        for &literal in &self.staying {
            unifier.instantiate(store.cells(), Placed::new(literal, self.shift), &mut draft.cells);
        }
        for (literal, shift) in
            self.goals.iter().take_while(|_| has_more).filter_map(|goal| goal.satellite)
        {
            draft.push_instances(
                store.cells(),
                store.placed(literal.clause, shift),
                unifier,
                |index| index != literal.index,
            );
        }
        draft.variables = unifier.conclusion_variables();
    }

    fn inference(&self) -> Inference {
        let resolved_by = |goal: &Goal| match goal.satellite {
            Some((literal, _)) => Satellite::Literal(literal),
            None => Satellite::Evaluation(goal.evaluation.clone()),
        };
        let mut satellites = Vec::with_capacity(self.goals.len() + 1);
        satellites
            .extend(self.goals.iter().map(|goal| (goal.place.literal.index, resolved_by(goal))));
        let given = self.given_satellite.map(|(literal, resolved)| {
            let place = satellites.partition_point(|&(index, _)| index < resolved);
            satellites.insert(place, (resolved, Satellite::Literal(literal)));
            place as u32
        });
        Inference::Clash(justification::Clash {
            rule: self.rule,
            nucleus: self.nucleus,
            satellites,
            given,
        })
    }
}

/// Calls `visit` with each literal of a possible nucleus that resolves with `own`, a literal of the
/// given clause, while the two are unified. The nucleus has the shift that `visit` is told.
pub(super) fn for_each_nucleus(
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    (given, own): (Given, LiteralPlace),
    traits: Traits,
    mut visit: impl FnMut(&mut RuleContext<'_, '_>, &mut Workspace, LiteralRef, u32) -> Flow,
) -> Flow {
    let store = cx.store();
    let (atom, shift) = (Placed::new(own.atom, 0), store[given.id].variables);
    workspace.unifier.reserve(shift + store.most_variables());
    let candidates =
        workspace.find_literals(cx.partner_literals(given, !own.is_positive, traits), atom);
    for candidate in candidates.clone() {
        let (nucleus, mark) = (workspace.literals[candidate], workspace.unifier.mark());
        if workspace.unifier.unify(cx.store().cells(), atom, Placed { at: nucleus.atom, shift }) {
            visit(cx, workspace, nucleus.literal, shift)?;
            workspace.unifier.undo(mark);
        }
    }
    workspace.literals.truncate(candidates.start);
    Ok(())
}
