//! The search for strategies that settle most together.
//!
//! A candidate is judged by its *novelty*: each problem that it settles counts for less the more other
//! candidates settle it as fast. Each class of problems breeds from its own schedule, and gets the more of
//! the budget the more novelty it has yielded for its time.

use super::classes::Class;
use super::cover::{Cover, Planner};
use super::mutation::pick;
use super::stable::{MAX_REPEATS, PATIENCE, Stable};
use super::trials::Bench;

/// The part of the budget that is kept for measuring the members of the schedules.
const FINAL_PART: f64 = 0.2;
/// A problem is no longer raced on once this many candidates settle it within a probe.
const CROWD: usize = 4;
/// The chance that a class tries a member of another's schedule, in place of a child of its own.
const BORROWING: f64 = 0.12;
/// The chance that a race has a third of the usual cutoff, which lets it see more problems.
const SPRINTING: f64 = 0.5;
/// What a class has yielded counts for this much less after each of its races.
const FORGETTING: f64 = 0.97;

/// A class of problems, with what has come of tuning for it.
struct Standing<'c> {
    class: &'c Class,
    best: Cover,
    novelty: f64,
    seconds: f64,
}

pub struct League<'s, 'a, 'c, B> {
    stable: &'s mut Stable<'a, B>,
    standings: Vec<Standing<'c>>,
    most_slices: usize,
}

impl<'s, 'a, 'c, B: Bench> League<'s, 'a, 'c, B> {
    /// Spends the budget, of which trying the `seeds` takes at most a third. `improved` is called
    /// whenever a schedule has got better.
    pub fn run(
        stable: &'s mut Stable<'a, B>,
        classes: &'c [Class],
        (seeds, most_slices): (&[usize], usize),
        mut improved: impl FnMut(&Stable<'a, B>),
    ) {
        let budget = stable.bench.time_left();
        let standing =
            |class| Standing { class, best: Cover::default(), novelty: 0.0, seconds: 0.0 };
        let standings = classes.iter().filter(|it| !it.problems.is_empty()).map(standing).collect();
        let mut league = League { stable, standings, most_slices };
        for class in 0..league.standings.len() {
            league.replan(class);
        }
        for (&seed, class) in
            seeds.iter().flat_map(|it| std::iter::repeat(it).zip(0..classes.len()))
        {
            if class < league.standings.len()
                && league.stable.bench.time_left() > budget * 2.0 / 3.0
            {
                league.race(seed, class, league.stable.probe, 0.0);
            }
        }
        improved(league.stable);
        let mut repeats = 0;
        while league.stable.bench.time_left() > budget * FINAL_PART && repeats < MAX_REPEATS {
            let Some(class) = league.choose_class() else { break };
            let solved = league.standings[class].best.solved;
            repeats = if league.try_another(class, budget * FINAL_PART) { 0 } else { repeats + 1 };
            if league.standings[class].best.solved > solved {
                improved(league.stable);
            }
        }
        league.finish();
    }

    fn replan(&mut self, class: usize) {
        let Stable { trials, limit, .. } = &*self.stable;
        let (planner, standing) = (
            Planner { trials, limit: *limit, most_slices: self.most_slices },
            &mut self.standings[class],
        );
        standing.best = planner.improve(&standing.class.cover, &standing.class.problems);
    }

    /// The problems of a class that few candidates settle quickly.
    fn open_problems(&self, class: usize) -> Vec<usize> {
        let Stable { trials, probe, .. } = &*self.stable;
        let quick = |problem: usize| trials.times[problem].iter().filter(|&time| time <= probe);
        // What the slices that there were anyway settle at once is no task for a new one.
        let Class { problems, cover, .. } = self.standings[class].class;
        let is_trivial = |problem: usize| {
            let mut slices = cover.slices.iter();
            slices.any(|it| trials.get(it.0, problem).is_solved_within(it.1.min(*probe) / 3.0))
        };
        problems
            .iter()
            .copied()
            .filter(|&it| quick(it).count() < CROWD && !is_trivial(it))
            .collect()
    }

    fn choose_class(&mut self) -> Option<usize> {
        let race = self.stable.probe * PATIENCE as f64;
        let weighted = self.standings.iter().enumerate().map(|(class, it)| {
            let (open, rate) =
                (self.open_problems(class).len() as f64, (it.novelty + 1.0) / (it.seconds + race));
            (class, open * rate)
        });
        let weighted: Vec<_> = weighted.filter(|&(_, weight)| weight > 0.0).collect();
        pick(&weighted, |it| it.1, &mut self.stable.random).map(|it| it.0)
    }

    /// A member of a class's schedule. Those on which more problems depend are chosen more often.
    fn choose_member(&mut self, class: usize) -> usize {
        let (Standing { class, best, .. }, trials) = (&self.standings[class], &self.stable.trials);
        let merit = |&(record, _): &(usize, f64)| {
            let solved =
                class.problems.iter().filter(|&&it| trials.get(record, it).time().is_some());
            solved.map(|&it| 1.0 / trials.times[it].len() as f64).sum::<f64>().sqrt() + 0.1
        };
        pick(&best.slices, merit, &mut self.stable.random).map_or(0, |it| it.0)
    }

    /// Races a new candidate for a class, and returns whether that has taken any run.
    fn try_another(&mut self, class: usize, reserve: f64) -> bool {
        let (runs, random) = (self.stable.trials.runs, &mut self.stable.random);
        let (lender, borrows) = (random.usize(..self.standings.len()), random.f64() < BORROWING);
        let is_sprint = random.f64() < SPRINTING;
        let cutoff = if is_sprint { self.stable.sprint() } else { self.stable.probe };
        if borrows && lender != class {
            let record = self.choose_member(lender);
            self.race(record, class, cutoff, reserve);
        } else {
            let parent = self.choose_member(class);
            if let Some((record, changes)) = self.stable.breed(parent) {
                let novelty = self.race(record, class, cutoff, reserve);
                self.stable.mutator.reward(&changes, (novelty / 2.0).min(1.0));
            }
        }
        self.stable.trials.runs > runs
    }

    /// Probes a record for as long as it shows enough novelty, and returns how much that was.
    fn race(&mut self, record: usize, class: usize, cutoff: f64, reserve: f64) -> f64 {
        let (start, open) = (self.stable.bench.time_left(), self.open_problems(class));
        let patience = PATIENCE as f64 * self.stable.probe / cutoff;
        let (mut novelty, mut seen) = (0.0, 0.0);
        let mut open = self.stable.by_promise(open);
        open.retain(|&problem| !self.stable.trials.get(record, problem).is_known_at(cutoff));
        for problems in open.chunks(self.stable.batch) {
            if seen >= patience * (1.0 + 1.5 * novelty) {
                break;
            }
            self.stable.measure(&[record], problems, cutoff, reserve);
            let trials = &self.stable.trials;
            for &problem in problems {
                if let Some(time) = trials.get(record, problem).time() {
                    let rivals = trials.times[problem].iter().filter(|&&it| it <= 2.0 * time);
                    novelty += 1.0 / rivals.count() as f64;
                }
            }
            seen += problems.len() as f64;
        }
        let standing = &mut self.standings[class];
        standing.novelty = FORGETTING * standing.novelty + novelty;
        standing.seconds = FORGETTING * standing.seconds + start - self.stable.bench.time_left();
        if novelty > 0.0 {
            self.replan(class);
        }
        novelty
    }

    /// A schedule can count only on the runs that were made. So its members now meet the problems that
    /// others settle, which lets one take the place of several, and then get longer on the rest.
    fn finish(&mut self) {
        let (probe, limit) = (self.stable.probe, self.stable.limit);
        for (cutoff, are_settled) in [(probe, true), (2.5 * probe, false), (5.0 * probe, false)] {
            for place in 0..self.most_slices {
                for class in 0..self.standings.len() {
                    let Standing { class: Class { cover, problems, .. }, best, .. } =
                        &self.standings[class];
                    let mut new = best.slices.iter().filter(|it| cover.seconds_of(it.0).is_none());
                    let Some(&(record, _)) = new.nth(place) else { continue };
                    let mut problems = if cover.slices.is_empty() {
                        problems.clone()
                    } else {
                        self.open_problems(class)
                    };
                    problems.retain(|&it| self.stable.trials.times[it].is_empty() != are_settled);
                    self.stable.measure(&[record], &problems, cutoff.min(limit), 0.0);
                }
            }
            (0..self.standings.len()).for_each(|class| self.replan(class));
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::super::stable::model::{Model, space};
    use super::super::trials::Trials;
    use super::*;

    #[test]
    fn a_schedule_serves_problems_with_opposite_wishes() {
        let space = space();
        let model = Model { wishes: |problem| [1 + problem % 2; 4], left: 400.0 };
        let mut stable =
            Stable::new(model, &space, Trials::new(60, 1), (1.0, 1), Rng::with_seed(1));
        let all = Class::of_all(60);
        League::run(&mut stable, std::slice::from_ref(&all), (&[0], 4), |_| {});
        let solved = |most_slices| {
            let planner = Planner { trials: &stable.trials, limit: 1.0, most_slices };
            planner.improve(&all.cover, &all.problems).solved
        };
        assert!(solved(4) >= 50 && solved(1) < 45, "{} and {}", solved(4), solved(1));
    }
}
