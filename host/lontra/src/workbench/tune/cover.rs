//! Schedules from trials: which candidates to run, for how long, and in which order.

use super::trials::Trials;

/// A slice gets this many times the time that was measured, since times vary.
const MARGIN: f64 = 1.25;
/// No new slice gets less than this part of the limit.
const LEAST_PART: f64 = 0.02;
/// The parts of its time that an earlier schedule may keep.
const KEPT_PARTS: [f64; 5] = [1.0, 0.8, 0.6, 0.45, 0.3];
/// A schedule that is made for some problems does less well on others. So to take all time from an
/// earlier one, it would have to settle this much more, and one problem.
const PRICE_OF_CHANGE: f64 = 0.04;

/// Records, each with its seconds, and the number of problems that they settle together.
#[derive(Clone, Debug, Default)]
pub struct Cover {
    pub slices: Vec<(usize, f64)>,
    pub solved: usize,
}

impl Cover {
    pub fn seconds_of(&self, record: usize) -> Option<f64> {
        self.slices.iter().find(|it| it.0 == record).map(|it| it.1)
    }

    fn seconds(&self) -> f64 {
        self.slices.iter().map(|&(_, seconds)| seconds).sum()
    }
}

/// Makes schedules for a time limit.
#[derive(Clone, Copy)]
pub struct Planner<'a> {
    pub trials: &'a Trials,
    pub limit: f64,
    /// The most slices that a schedule gains.
    pub most_slices: usize,
}

impl Planner<'_> {
    /// A schedule for these problems that differs from an earlier one only as far as that clearly pays.
    pub fn improve(self, earlier: &Cover, problems: &[usize]) -> Cover {
        let times = self.times(problems);
        let total = earlier.seconds();
        let parts = if earlier.slices.is_empty() { &KEPT_PARTS[..1] } else { &KEPT_PARTS[..] };
        let mut best: Option<(f64, Cover)> = None;
        for &part in parts {
            let scaled = |&(record, seconds): &_| (record, seconds / total * self.limit * part);
            let cover = self.fill(earlier.slices.iter().map(scaled).collect(), problems, &times);
            let solved = cover.solved as f64;
            let worth = solved - (1.0 - part) * (PRICE_OF_CHANGE * solved + 1.0);
            if best.as_ref().is_none_or(|(known, _)| worth > *known) {
                best = Some((worth, cover));
            }
        }
        best.map(|(_, cover)| cover).unwrap_or_default()
    }

    /// The seconds that a slice needs for a problem, if it settles that.
    fn needed(self, record: usize, problem: usize) -> Option<f64> {
        Some((self.trials.get(record, problem).time()? * MARGIN).min(self.limit))
    }

    /// For each record, the problems that it settles, by the rising time that it needs.
    fn times(self, problems: &[usize]) -> Vec<Vec<(f64, usize)>> {
        let of_record = |record| {
            let needed = |&problem| Some((self.needed(record, problem)?, problem));
            let mut times: Vec<_> = problems.iter().filter_map(needed).collect();
            times.sort_by(|a, b| a.0.total_cmp(&b.0));
            times
        };
        (0..self.trials.records.len()).map(of_record).collect()
    }

    /// Fills the limit greedily: always with the slice, new or made longer, that settles the most new
    /// problems per second.
    fn fill(
        self,
        slices: Vec<(usize, f64)>,
        problems: &[usize],
        times: &[Vec<(f64, usize)>],
    ) -> Cover {
        let (most_slices, mut cover) =
            (slices.len() + self.most_slices, Cover { slices, solved: 0 });
        let mut is_settled = vec![false; self.trials.problems().len()];
        loop {
            for &(record, seconds) in &cover.slices {
                let settled = times[record].iter().take_while(|it| it.0 <= seconds);
                settled.for_each(|&(_, problem)| is_settled[problem] = true);
            }
            let spare = self.limit - cover.seconds() + 1e-9;
            let mut best: Option<(f64, usize, f64)> = None;
            for (record, times) in times.iter().enumerate().filter(|it| !it.1.is_empty()) {
                let (had, fee) = match cover.seconds_of(record) {
                    Some(seconds) => (seconds, 0.0),
                    None if cover.slices.len() >= most_slices => continue,
                    // A place in the schedule is scarce too, so a new slice pays for one.
                    None => (0.0, self.limit / (4 * self.most_slices) as f64),
                };
                for (gained, &(seconds, _)) in
                    (1..).zip(times.iter().filter(|it| !is_settled[it.1]))
                {
                    let seconds = seconds.max(self.limit * LEAST_PART);
                    let rate = f64::from(gained) / (seconds - had + fee);
                    if seconds - had <= spare && best.is_none_or(|(known, ..)| rate > known) {
                        best = Some((rate, record, seconds));
                    }
                }
            }
            let Some((_, record, seconds)) = best else {
                cover.solved = problems.iter().filter(|&&problem| is_settled[problem]).count();
                return cover;
            };
            match cover.slices.iter_mut().find(|it| it.0 == record) {
                Some(slice) => slice.1 = seconds,
                None => cover.slices.push((record, seconds)),
            }
        }
    }

    /// The slices in the order that answers soonest: always that with the most new problems per second.
    /// Each counts as having some, so that a short one comes early even if these problems need none like it.
    pub fn in_order(self, cover: &Cover, problems: &[usize]) -> Vec<(usize, f64)> {
        if problems.is_empty() {
            return cover.slices.clone();
        }
        let (mut waiting, mut open, mut order) =
            (cover.slices.clone(), problems.to_vec(), Vec::new());
        let settles = |(record, seconds), problem| {
            self.needed(record, problem).is_some_and(|it| it <= seconds)
        };
        let rate = |slice: (usize, f64), open: &[usize]| {
            let credit = 0.5 + 0.01 * problems.len() as f64;
            (open.iter().filter(|&&problem| settles(slice, problem)).count() as f64 + credit)
                / slice.1
        };
        while let Some(best) = (0..waiting.len())
            .min_by(|&a, &b| rate(waiting[b], &open).total_cmp(&rate(waiting[a], &open)))
        {
            let slice = waiting.remove(best);
            open.retain(|&problem| !settles(slice, problem));
            order.push(slice);
        }
        order
    }
}

#[cfg(test)]
pub mod tests {
    use super::super::trials::Trial;
    use super::*;

    pub fn trials(
        problems: usize,
        records: usize,
        time: impl Fn(usize, usize) -> Option<f64>,
    ) -> Trials {
        let mut trials = Trials::new(problems, records);
        for (record, problem) in (0..records).flat_map(|it| std::iter::repeat(it).zip(0..problems))
        {
            trials.note(
                record,
                problem,
                time(record, problem).map_or(Trial::Unsolved(1.0), Trial::Solved),
            );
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
        let trials = trials(4, 3, |record, problem| times[record][problem]);
        let planner = Planner { trials: &trials, limit: 1.0, most_slices: 5 };
        let found = planner.improve(&Cover::default(), &[0, 1, 2, 3]);
        assert_eq!((&found.slices[..], found.solved), (&[(0, 0.5), (1, 0.2)][..], 3));
        assert_eq!(planner.in_order(&found, &[0, 1, 2, 3]), [(1, 0.2), (0, 0.5)]);
    }

    #[test]
    fn an_earlier_schedule_gives_up_time_only_for_a_clear_gain() {
        let earlier = Cover { slices: vec![(0, 1.0)], solved: 0 };
        let with_gain = |gain: usize| {
            let trials = trials(200, 2, |record, problem| match record {
                0 => (problem < 100).then_some(0.1),
                _ => (100..100 + gain).contains(&problem).then_some(0.3),
            });
            let all: Vec<usize> = trials.problems().collect();
            Planner { trials: &trials, limit: 1.0, most_slices: 5 }.improve(&earlier, &all).slices
        };
        assert_eq!(with_gain(1), [(0, 1.0)]);
        assert_eq!(with_gain(5), [(0, 0.6), (1, 0.375)]);
    }
}
