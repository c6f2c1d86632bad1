//! Groups a sequence of operands and operators into one term.
//!
//! Any operator's name can also be a constant, and a name can be both infix and unary, so a
//! sequence can have several readings. Otter takes the first in this order: a prefix operator over
//! all the rest, a postfix operator over all the rest, the leftmost infix operator that works.
//! Nearly every sequence has one reading, which a single pass finds. The others fill a table.

use lontra_logic::deep;

use super::tree::NodeId;
use crate::operators::{Declarations, Operator};
use crate::source::Span;

/// The table takes cubic time. Otter reads no longer sequence, so there is no order to keep.
const LONGEST_TABLED: usize = 1000;

/// An operand or a possible operator.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub node: NodeId,
    /// With its parentheses.
    pub span: Span,
    pub declarations: Declarations,
}

/// A grouping is these steps in postfix order. Each names an item by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Operand(usize),
    Unary(usize),
    Binary(usize),
}

/// An operator with the index of its item.
pub(super) type Use = (usize, Operator);

#[derive(Clone, Copy, Debug)]
pub(super) enum Failure {
    /// Operands and operators do not alternate.
    Order,
    /// The second operator would be the root of an operand of the first, which does not allow it.
    Clash(Use, Use),
}

/// A set of the roles below.
type Roles = u8;
const OPERAND: Roles = 1;
const PREFIX: Roles = 2;
const INFIX: Roles = 4;
const POSTFIX: Roles = 8;
const STARTS_TERM: Roles = OPERAND | PREFIX;
const ENDS_TERM: Roles = OPERAND | POSTFIX;

/// The buffers, which serve one sequence after another.
#[derive(Debug, Default)]
pub(super) struct Grouper {
    pub steps: Vec<Step>,
    /// For each item, the roles that it has in some reading, precedence aside.
    roles: Vec<Roles>,
    /// The operators that wait for the end of their right operand.
    waiting: Vec<(Use, Step)>,
    /// The operator at the root of the latest operand.
    root: Option<Use>,
    /// Whether the pass met a postfix operator that could apply in two places.
    postfix_tie: bool,
}

impl Grouper {
    /// Fills `steps`.
    pub fn group(&mut self, items: &[Item]) -> Result<(), Failure> {
        self.find_roles(items);
        if self.roles.contains(&0) {
            return Err(Failure::Order);
        }
        let outcome = self.one_pass(items);
        let ambiguous = self.postfix_tie || self.roles.iter().any(|roles| roles.count_ones() > 1);
        if ambiguous && items.len() <= LONGEST_TABLED {
            let table = Table::new(items, &self.roles);
            if table.fits(0, items.len() - 1, Operator::LOOSEST) {
                self.steps.clear();
                table.write_steps(0, items.len() - 1, Operator::LOOSEST, &mut self.steps);
                return Ok(());
            }
        }
        outcome
    }

    fn find_roles(&mut self, items: &[Item]) {
        let when = |condition: bool, roles: Roles| if condition { roles } else { 0 };
        self.roles.clear();
        let mut before = INFIX;
        for Item { declarations, .. } in items {
            let opening = OPERAND | when(declarations.prefix.is_some(), PREFIX);
            let continuing = when(declarations.infix.is_some(), INFIX)
                | when(declarations.postfix.is_some(), POSTFIX);
            before =
                when(before & !ENDS_TERM != 0, opening) | when(before & ENDS_TERM != 0, continuing);
            self.roles.push(before);
        }
        let mut after = INFIX;
        for roles in self.roles.iter_mut().rev() {
            *roles &= when(after & STARTS_TERM != 0, !ENDS_TERM)
                | when(after & !STARTS_TERM != 0, ENDS_TERM);
            after = *roles;
        }
    }

    /// Shift and reduce. Where roles are open, prefix wins over operand and infix over postfix.
    fn one_pass(&mut self, items: &[Item]) -> Result<(), Failure> {
        self.steps.clear();
        self.waiting.clear();
        self.postfix_tie = false;
        let mut has_operand = false;
        for (index, Item { declarations, .. }) in items.iter().enumerate() {
            let roles = self.roles[index];
            let prefix = declarations.prefix.filter(|_| roles & PREFIX != 0);
            let infix = declarations.infix.filter(|_| roles & INFIX != 0);
            match (has_operand, prefix, infix) {
                (false, Some(prefix), _) => {
                    self.waiting.push(((index, prefix), Step::Unary(index)))
                }
                (false, None, _) => {
                    self.steps.push(Step::Operand(index));
                    (self.root, has_operand) = (None, true);
                }
                (true, _, Some(infix)) => {
                    self.end_left_operand((index, infix))?;
                    self.waiting.push(((index, infix), Step::Binary(index)));
                    has_operand = false;
                }
                (true, _, None) => {
                    self.apply_postfix((index, declarations.postfix.ok_or(Failure::Order)?))?;
                }
            }
        }
        self.reduce_while(|_| true)
    }

    fn apply_postfix(&mut self, postfix: Use) -> Result<(), Failure> {
        self.end_left_operand(postfix)?;
        let ties = |&((_, waiting), _): &(Use, Step)| waiting.precedence <= postfix.1.left();
        self.postfix_tie |= self.waiting.last().is_some_and(ties);
        self.steps.push(Step::Unary(postfix.0));
        self.root = Some(postfix);
        Ok(())
    }

    fn end_left_operand(&mut self, next: Use) -> Result<(), Failure> {
        self.reduce_while(|waiting| next.1.precedence > waiting.right())?;
        self.check_operand(next, next.1.left())
    }

    fn reduce_while(&mut self, is_complete: impl Fn(Operator) -> bool) -> Result<(), Failure> {
        while let Some((used, step)) = self.waiting.pop_if(|((_, top), _)| is_complete(*top)) {
            self.check_operand(used, used.1.right())?;
            self.steps.push(step);
            self.root = Some(used);
        }
        Ok(())
    }

    fn check_operand(&self, outer: Use, limit: u16) -> Result<(), Failure> {
        match self.root {
            Some(inner) if inner.1.precedence > limit => Err(Failure::Clash(outer, inner)),
            _ => Ok(()),
        }
    }
}

/// For each stretch of items, the lowest precedence that a reading of it has.
struct Table<'a> {
    items: &'a [Item],
    /// The items that may be infix operators.
    infixes: Vec<Use>,
    lowest: Vec<u16>,
}

impl<'a> Table<'a> {
    fn new(items: &'a [Item], roles: &[Roles]) -> Self {
        let count = items.len();
        let infix = |index: usize| Some((index, items[index].declarations.infix?));
        let infixes = (0..count).filter(|&index| roles[index] & INFIX != 0).filter_map(infix);
        let lowest = vec![u16::MAX; count * count];
        let mut table = Table { items, infixes: infixes.collect(), lowest };
        for first in (0..count).rev().filter(|&first| roles[first] & STARTS_TERM != 0) {
            table.lowest[first * count + first] = 0;
            for last in (first + 1..count).filter(|&last| roles[last] & ENDS_TERM != 0) {
                let lowest = table.roots(first, last).map(|(_, root)| root.precedence).min();
                table.lowest[first * count + last] = lowest.unwrap_or(u16::MAX);
            }
        }
        table
    }

    fn fits(&self, first: usize, last: usize, limit: u16) -> bool {
        self.lowest[first * self.items.len() + last] <= limit
    }

    /// The operators that can be the root of two or more items, in Otter's order of preference.
    fn roots(&self, first: usize, last: usize) -> impl Iterator<Item = Use> {
        let prefix = self.items[first].declarations.prefix;
        let prefix = prefix.filter(|prefix| self.fits(first + 1, last, prefix.right()));
        let postfix = self.items[last].declarations.postfix;
        let postfix = postfix.filter(|postfix| self.fits(first, last - 1, postfix.left()));
        let inner = &self.infixes[self.infixes.partition_point(|&(at, _)| at <= first)..];
        let infixes =
            inner.iter().take_while(move |&&(at, _)| at < last).filter(move |(at, op)| {
                self.fits(first, at - 1, op.left()) && self.fits(at + 1, last, op.right())
            });
        let unary = [prefix.map(|prefix| (first, prefix)), postfix.map(|postfix| (last, postfix))];
        unary.into_iter().flatten().chain(infixes.copied())
    }

    fn write_steps(&self, first: usize, last: usize, limit: u16, steps: &mut Vec<Step>) {
        let preferred = || self.roots(first, last).find(|(_, root)| root.precedence <= limit);
        let Some((at, root)) = (first < last).then(preferred).flatten() else {
            return steps.push(Step::Operand(first));
        };
        if at > first {
            deep(|| self.write_steps(first, at - 1, root.left(), steps));
        }
        if at < last {
            deep(|| self.write_steps(at + 1, last, root.right(), steps));
        }
        steps.push(if at > first && at < last { Step::Binary(at) } else { Step::Unary(at) });
    }
}
