//! Schedules from trials: which candidates to run, for how long, and for which kinds of problem.

use lontra_extend::profile::Feature;
use toml::{Table, Value};

use super::trials::Trials;

/// A slice gets this many times the time that was measured, since times vary.
const MARGIN: f64 = 1.25;
/// No slice gets less than this part of the limit.
const LEAST_PART: f64 = 0.02;
/// A class has at least this many training problems, or its schedule would only fit them.
const MIN_CLASS: usize = 30;
/// A split must settle this many more problems.
const MIN_SPLIT_GAIN: usize = 3;
/// The most conditions on one class.
const MAX_DEPTH: usize = 3;

/// A condition of a profile's rule: the name of a feature, and what it must be.
type Test = (String, Value);

/// Records, each with its seconds, and the number of problems that they settle together.
#[derive(Clone, Debug, Default)]
pub struct Cover {
    pub slices: Vec<(usize, f64)>,
    pub solved: usize,
}

/// Fills `limit` greedily: always with the slice, new or made longer, that settles the most new
/// problems per second.
pub fn cover(trials: &Trials, problems: &[usize], limit: f64, most_slices: usize) -> Cover {
    let needed = |record: usize, problem: usize| {
        let time = trials.get(record, problem).time()?;
        Some((time * MARGIN).clamp(limit * LEAST_PART, limit))
    };
    let (mut slices, mut open) = (Vec::<(usize, f64)>::new(), problems.to_vec());
    loop {
        let spare = limit - slices.iter().map(|&(_, seconds)| seconds).sum::<f64>();
        let mut best: Option<(f64, usize, f64)> = None;
        for record in 0..trials.records.len() {
            let has =
                slices.iter().find(|&&(known, _)| known == record).map(|&(_, seconds)| seconds);
            if has.is_none() && slices.len() >= most_slices {
                continue;
            }
            let mut times: Vec<f64> =
                open.iter().filter_map(|&problem| needed(record, problem)).collect();
            times.sort_by(f64::total_cmp);
            for (gained, seconds) in (1..).zip(times) {
                let extra = seconds - has.unwrap_or(0.0);
                // A place in the schedule is scarce too, so a new slice pays for one.
                let fee = if has.is_some() { 0.0 } else { limit / (4 * most_slices) as f64 };
                let rate = f64::from(gained) / (extra + fee);
                if extra <= spare + 1e-9 && best.is_none_or(|(known, ..)| rate > known) {
                    best = Some((rate, record, seconds));
                }
            }
        }
        let Some((_, record, seconds)) = best else {
            return Cover { slices, solved: problems.len() - open.len() };
        };
        open.retain(|&problem| needed(record, problem).is_none_or(|time| time > seconds));
        match slices.iter_mut().find(|(known, _)| *known == record) {
            Some(slice) => slice.1 = seconds,
            None => slices.push((record, seconds)),
        }
    }
}

/// A kind of problem, as the `when` of a rule, with its schedule.
pub struct Class {
    pub when: Table,
    pub cover: Cover,
}

/// Parts the problems by their features for as long as that settles clearly more of them.
pub struct Splitter<'a> {
    pub trials: &'a Trials,
    /// The value of each feature for each problem; nothing for one that could not be read.
    pub features: &'a [Option<Vec<u64>>],
    pub limit: f64,
    pub most_slices: usize,
}

impl Splitter<'_> {
    /// A class for all problems, and then narrower ones, each after those that contain it.
    pub fn classes(&self) -> Vec<Class> {
        let problems: Vec<usize> = self.trials.problems().collect();
        let mut classes = vec![Class { when: Table::new(), cover: self.cover(&problems) }];
        self.split(&problems, 0, 0, &mut classes);
        classes
    }

    fn cover(&self, problems: &[usize]) -> Cover {
        cover(self.trials, problems, self.limit, self.most_slices)
    }

    fn split(&self, problems: &[usize], parent: usize, depth: usize, classes: &mut Vec<Class>) {
        let splits = Feature::all()
            .enumerate()
            .filter_map(|(at, feature)| self.halves(problems, at, feature));
        let scored =
            splits.map(|halves| halves.map(|(test, part)| (self.cover(&part), test, part)));
        let solved = |halves: &[(Cover, (String, Value), Vec<usize>); 2]| {
            halves[0].0.solved + halves[1].0.solved
        };
        // Truth values come first among the features, and are preferred to thresholds.
        let best = scored.min_by_key(|halves| std::cmp::Reverse(solved(halves)));
        let needed = classes[parent].cover.solved + MIN_SPLIT_GAIN.max(problems.len() / 100);
        for (cover, (name, test), part) in
            best.filter(|halves| solved(halves) >= needed).into_iter().flatten()
        {
            let mut when = classes[parent].when.clone();
            match (when.get_mut(&name), test) {
                (Some(Value::Table(bounds)), Value::Table(narrower)) => bounds.extend(narrower),
                (_, test) => drop(when.insert(name, test)),
            }
            classes.push(Class { when, cover: self.padded(cover, &classes[parent].cover) });
            if depth + 1 < MAX_DEPTH {
                self.split(&part, classes.len() - 1, depth + 1, classes);
            }
        }
    }

    /// The problems up to the median of a feature and those above it, each with its test.
    fn halves(
        &self,
        problems: &[usize],
        at: usize,
        feature: Feature,
    ) -> Option<[(Test, Vec<usize>); 2]> {
        let value = |problem: usize| self.features.get(problem)?.as_ref()?.get(at).copied();
        let mut values: Vec<u64> = problems.iter().filter_map(|&problem| value(problem)).collect();
        values.sort_unstable();
        let median = if feature.is_truth_value() { 0 } else { *values.get(values.len() / 2)? };
        let (low, high): (Vec<usize>, Vec<usize>) =
            problems.iter().partition(|&&p| value(p).is_some_and(|v| v <= median));
        let test = |is_high: bool| {
            let bound = if is_high { ("at_least", median + 1) } else { ("at_most", median) };
            let bounds = Table::from_iter([(bound.0.to_owned(), (bound.1 as i64).into())]);
            (
                feature.name().to_owned(),
                if feature.is_truth_value() { is_high.into() } else { bounds.into() },
            )
        };
        (low.len().min(high.len()) >= MIN_CLASS).then(|| [(test(false), low), (test(true), high)])
    }

    /// Gives a class's spare time to the slices of the wider class, for problems unlike those seen.
    fn padded(&self, mut cover: Cover, wider: &Cover) -> Cover {
        for &(record, seconds) in &wider.slices {
            let used: f64 = cover.slices.iter().map(|&(_, seconds)| seconds).sum();
            let is_new = cover.slices.iter().all(|&(known, _)| known != record);
            if is_new && used + seconds <= self.limit && cover.slices.len() < self.most_slices {
                cover.slices.push((record, seconds));
            }
        }
        cover
    }
}

#[cfg(test)]
mod tests {
    use super::super::space::Candidate;
    use super::super::trials::Trial;
    use super::*;

    fn trials(
        problems: usize,
        records: usize,
        time: impl Fn(usize, usize) -> Option<f64>,
    ) -> Trials {
        let mut trials = Trials::new(problems);
        for seed in 0..records {
            trials.add(Candidate { seed, ..Candidate::default() });
            let trial = |problem| time(seed, problem).map_or(Trial::Unsolved(1.0), Trial::Solved);
            trials.records[seed].trials = (0..problems).map(trial).collect();
        }
        trials
    }

    #[test]
    fn a_cover_prefers_quick_gains_and_keeps_to_the_limit() {
        let times = [
            [Some(0.08), Some(0.4), None, None],
            [None, None, Some(0.16), None],
            [None, None, None, Some(0.7)],
        ];
        let found =
            cover(&trials(4, 3, |record, problem| times[record][problem]), &[0, 1, 2, 3], 1.0, 5);
        assert_eq!((found.slices, found.solved), (vec![(0, 0.5), (1, 0.2)], 3));
    }

    #[test]
    fn problems_are_split_by_the_feature_that_tells_their_needs_apart() {
        let horn = Feature::all().position(|feature| feature.name() == "horn").unwrap();
        let of = |problem: usize| {
            Some((0..=horn).map(|at| u64::from(at == horn && problem % 2 == 1)).collect())
        };
        let features: Vec<_> = (0..80).map(of).collect();
        let trials = trials(80, 2, |record, problem| (record == problem % 2).then_some(0.7));
        let classes =
            Splitter { trials: &trials, features: &features, limit: 1.0, most_slices: 4 }.classes();
        let shown: Vec<_> =
            classes.iter().map(|c| (c.when.to_string(), c.cover.slices[0].0)).collect();
        assert_eq!(shown[1..], [("horn = false\n".to_owned(), 0), ("horn = true\n".to_owned(), 1)]);
    }
}
