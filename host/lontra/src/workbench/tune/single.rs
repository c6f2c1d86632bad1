//! The search for the one strategy that settles most.

use super::mutation::pick;
use super::stable::{MAX_REPEATS, PATIENCE, Stable, sort_by_falling};
use super::trials::{Bench, Trial};

/// Differences of time below this are noise.
const NOISE_SECONDS: f64 = 0.008;
/// The part of the budget that is kept for the runs at longer cutoffs.
const FINAL_PART: f64 = 0.3;
/// Once only this part of the budget is left, no further starting profile is tried.
const BREEDING_PART: f64 = 0.65;
/// A race ends once the challenger is behind by this much.
const HOPELESS: f64 = -1.5;
/// To take the lead, a candidate must be ahead by this much.
const CLEAR_LEAD: f64 = 0.25;
/// The candidates that breed, and that meet at the full limit.
const FINALISTS: usize = 3;

pub struct Championship<'s, 'a, B> {
    stable: &'s mut Stable<'a, B>,
    /// The records that were probed on all problems, the best first.
    ranking: Vec<usize>,
}

impl<'s, 'a, B: Bench> Championship<'s, 'a, B> {
    /// Spends the budget, and returns the best record. `improved` hears of each new leader.
    pub fn run(
        stable: &'s mut Stable<'a, B>,
        seeds: usize,
        mut improved: impl FnMut(&Stable<'a, B>, usize),
    ) -> usize {
        let [reserve, for_breeding] =
            [FINAL_PART, BREEDING_PART].map(|part| stable.bench.time_left() * part);
        let all: Vec<usize> = stable.trials.problems().collect();
        stable.measure(&[0], &all, stable.probe, 0.0);
        improved(stable, 0);
        let mut this = Championship { stable, ranking: vec![0] };
        // Beyond the starting profiles, there are the records of an earlier tuning.
        for record in 1..this.stable.trials.records.len() {
            let Stable { trials, bench, probe, .. } = &*this.stable;
            let is_probed = trials.records[record].trials.iter().all(|it| it.is_known_at(*probe));
            if (is_probed || (record < seeds && bench.time_left() > for_breeding))
                && this.race_the_leader(record, reserve) == 1.0
            {
                improved(this.stable, record);
            }
        }
        let mut repeats = 0;
        while this.stable.bench.time_left() > reserve && repeats < MAX_REPEATS {
            let parent = this.choose_parent();
            let Some((record, changes)) = this.stable.breed(parent) else {
                repeats += 1;
                continue;
            };
            repeats = 0;
            let reward = this.race_the_leader(record, reserve);
            this.stable.mutator.reward(&changes, reward);
            if reward == 1.0 {
                improved(this.stable, record);
            }
        }
        this.finish()
    }

    fn choose_parent(&mut self) -> usize {
        let places = (0..).map(|place| 0.4_f64.powi(place));
        let weighted: Vec<_> = self.ranking.iter().copied().take(FINALISTS).zip(places).collect();
        pick(&weighted, |&(_, weight)| weight, &mut self.stable.random).map_or(0, |it| it.0)
    }

    /// Probes a record until the budget is down to `reserve`. Returns 1 if it takes the lead, and
    /// less the less it showed.
    fn race_the_leader(&mut self, record: usize, reserve: f64) -> f64 {
        let (leader, Stable { trials, probe, random, .. }) = (self.ranking[0], &mut *self.stable);
        let (mut held, open): (Vec<usize>, Vec<usize>) =
            trials.problems().partition(|&p| trials.get(leader, p).is_solved_within(*probe));
        let slowness = |problem| trials.get(leader, problem).time().unwrap_or(0.0);
        sort_by_falling(&mut held, |problem| slowness(problem) * (0.3 + random.f64()));
        let order = interleave(self.stable.by_promise(open), held);
        let (mut balance, mut gained, mut seen) = (0.0, false, 0);
        for problems in order.chunks(self.stable.batch) {
            self.stable.measure(&[record], problems, self.stable.probe, reserve);
            for &problem in problems {
                let lead = self.worth(record, problem) - self.worth(leader, problem);
                gained |= lead >= 0.5;
                balance += lead;
            }
            seen += problems.len();
            let is_stalled = seen >= PATIENCE && balance < CLEAR_LEAD && seen < order.len();
            if balance <= HOPELESS || is_stalled || self.stable.bench.time_left() <= reserve {
                return if gained { 0.3 } else { 0.0 };
            }
        }
        let total = |record| order.iter().map(|&problem| self.worth(record, problem)).sum::<f64>();
        let ahead =
            self.ranking.iter().skip(1).filter(|&&other| total(other) >= total(record)).count();
        self.ranking.insert(if balance >= CLEAR_LEAD { 0 } else { 1 + ahead }, record);
        if balance >= CLEAR_LEAD { 1.0 } else { 0.3 }
    }

    /// From 0 for no proof in a probe to 1 for a quick one. The slope keeps a proof that comes just
    /// within the cutoff by luck from counting in full.
    fn worth(&self, record: usize, problem: usize) -> f64 {
        let probe = self.stable.probe;
        match self.stable.trials.get(record, problem) {
            Trial::Solved(time) if time <= probe => {
                0.5 + 0.5 * ((probe + NOISE_SECONDS) / (time + NOISE_SECONDS)).log(8.0).min(1.0)
            }
            _ => 0.0,
        }
    }

    /// Gives the best records more time. They take each problem in turn, so the comparison is fair
    /// wherever the budget ends.
    fn finish(self) -> usize {
        let Championship { stable, ranking: mut finalists } = self;
        let all = stable.by_promise(stable.trials.problems().collect());
        finalists.truncate(FINALISTS);
        finalists.extend((!finalists.contains(&0)).then_some(0));
        for cutoff in [(stable.probe * stable.limit).sqrt(), stable.limit] {
            stable.measure(&finalists, &all, cutoff, 0.0);
            let trials = &stable.trials;
            let is_fair = |&problem: &usize| {
                finalists.iter().all(|&record| trials.get(record, problem).is_known_at(cutoff))
            };
            let fair: Vec<usize> = all.iter().copied().filter(is_fair).collect();
            let solved = |record| {
                fair.iter().filter(|&&p| trials.get(record, p).is_solved_within(cutoff)).count()
            };
            finalists.sort_by_key(|&record| std::cmp::Reverse(solved(record)));
            finalists.truncate(2);
        }
        finalists[0]
    }
}

fn interleave(first: Vec<usize>, second: Vec<usize>) -> Vec<usize> {
    let pairs = (0..first.len().max(second.len())).map(|at| [first.get(at), second.get(at)]);
    pairs.flatten().flatten().copied().collect()
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::super::stable::model::{Model, space};
    use super::super::trials::Trials;
    use super::*;

    /// Running one candidate on all problems at the full limit takes about 40 seconds here.
    #[test]
    fn the_best_of_billions_is_found_for_the_price_of_a_few_full_runs() {
        let space = space();
        for seed in 0..5 {
            let model = Model { wishes: |_| [1, 2, 1, 2], left: 300.0 };
            let mut stable =
                Stable::new(model, &space, Trials::new(60, 1), (1.0, 1), Rng::with_seed(seed));
            let leader = Championship::run(&mut stable, 1, |_, _| {});
            let best = &stable.trials.records[leader].candidate;
            assert_eq!(stable.bench.time(best, 0), 0.0005, "seed {seed}: {best:?}");
            assert!(stable.bench.left > -10.0);
        }
    }
}
