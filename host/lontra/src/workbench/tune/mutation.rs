//! New candidates from good ones. A change that has paid is tried more often.

use std::collections::HashMap;

use fastrand::Rng;
use toml::Value;

use super::space::{Candidate, Dimension};

/// A dimension and the index of one of its values.
pub type Change = (usize, usize);

#[derive(Clone, Copy, Default)]
struct Credit {
    reward: f64,
    tries: f64,
}

impl Credit {
    /// The mean reward, drawn towards `prior` while there are few tries.
    fn estimate(self, prior: f64) -> f64 {
        (self.reward + prior) / (self.tries + 1.0)
    }
}

pub struct Mutator<'a> {
    space: &'a [Dimension],
    of_dimension: Vec<Credit>,
    of_change: HashMap<Change, Credit>,
}

impl<'a> Mutator<'a> {
    pub fn new(space: &'a [Dimension]) -> Self {
        Mutator {
            space,
            of_dimension: vec![Credit::default(); space.len()],
            of_change: HashMap::new(),
        }
    }

    /// `parent` with up to five changes. Its `settings` rule out those that would do nothing.
    pub fn mutate(
        &self,
        parent: &Candidate,
        settings: &HashMap<String, Value>,
        random: &mut Rng,
    ) -> (Candidate, Vec<Change>) {
        let mut open = self.effective_changes(parent, settings);
        let (mut child, mut made) = (parent.clone(), Vec::new());
        for _ in 0..[1, 1, 2, 2, 3, 3, 5][random.usize(..7)] {
            let Some(&(change, _)) = pick(&open, |&(_, weight)| weight, random) else { break };
            open.retain(|((dimension, _), _)| *dimension != change.0);
            child.changes.insert(change.0, change.1);
            made.push(change);
        }
        (child, made)
    }

    /// The changes that would make a difference, each with how promising it is.
    fn effective_changes(
        &self,
        parent: &Candidate,
        settings: &HashMap<String, Value>,
    ) -> Vec<(Change, f64)> {
        let mut changes = Vec::new();
        for (at, dimension) in self.space.iter().enumerate() {
            if !dimension.guard.holds(settings) {
                continue;
            }
            let present = parent.changes.get(&at).map(|&value| &dimension.values[value]);
            let present = present.or(settings.get(&dimension.name));
            let prior = self.of_dimension[at].estimate(0.5);
            // A dimension with many values deserves more tries, but not in proportion.
            let crowd = (dimension.values.len() as f64 - 1.0).max(1.0).sqrt();
            for value in (0..dimension.values.len())
                .filter(|&value| Some(&dimension.values[value]) != present)
            {
                let credit = self.of_change.get(&(at, value)).copied().unwrap_or_default();
                changes.push(((at, value), credit.estimate(prior) / crowd));
            }
        }
        changes
    }

    /// Notes how well a child did, from 0 to 1.
    pub fn reward(&mut self, changes: &[Change], reward: f64) {
        let part = 1.0 / changes.len() as f64;
        for &change in changes {
            for credit in
                [&mut self.of_dimension[change.0], self.of_change.entry(change).or_default()]
            {
                credit.reward += reward * part;
                credit.tries += part;
            }
        }
    }
}

/// One of the items, with a chance in proportion to its weight.
pub fn pick<'a, T>(items: &'a [T], weight: impl Fn(&T) -> f64, random: &mut Rng) -> Option<&'a T> {
    let mut rest = random.f64() * items.iter().map(&weight).sum::<f64>();
    let reached = items.iter().find(|item| {
        rest -= weight(item);
        rest <= 0.0
    });
    reached.or(items.last())
}
