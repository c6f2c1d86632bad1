//! Which slice runs next, and for how long. Times count from the start of the schedule, and the
//! planner reads no clock.
//!
//! Each slice gets its share of the time that is left, so the time of one that gives up goes to
//! those after it. A long limit is spent in rounds of growing length: an easy problem must not wait
//! minutes for the slice that solves it at once.

use std::collections::VecDeque;
use std::time::Duration;

/// The length of the first round, unless the limit is within [`LAST_ROUND`] times that.
const FIRST_ROUND_SECONDS: f64 = 10.0;
/// Each round is this many times as long as the one before.
const GROWTH: f64 = 4.0;
/// A round takes all the time that is left if that is at most this many times its length.
const LAST_ROUND: f64 = 3.0;
/// A slice starts from scratch, so it runs again only for this many times as long as before.
const WORTH_REPEATING: f64 = 1.1;

/// A slice that has given up is varied only up to this round, so that a hopeless run ends.
const LAST_ROUND_AFTER_GIVING_UP: i32 = 2;

/// What a schedule may use.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most slices that run at once.
    pub jobs: usize,
    /// The wall-clock time from now. Without one, the slices run in ever longer rounds.
    pub time: Option<Duration>,
}

/// One slice's turn on a core.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    pub slice: usize,
    pub start: Duration,
    pub end: Duration,
    pub round: i32,
    /// Whether it has its full share of the time that is left.
    is_last: bool,
}

struct Waiting {
    slice: usize,
    round: i32,
    /// The length of its last turn.
    had: Duration,
}

pub struct Planner {
    shares: Vec<f64>,
    limits: Limits,
    queue: VecDeque<Waiting>,
}

impl Planner {
    pub fn new(shares: &[f64], limits: Limits) -> Planner {
        let total: f64 = shares.iter().sum();
        let first = |slice| Waiting { slice, round: 0, had: Duration::ZERO };
        Planner {
            shares: shares.iter().map(|share| share / total).collect(),
            limits: Limits { jobs: limits.jobs.clamp(1, shares.len().max(1)), ..limits },
            queue: (0..shares.len()).map(first).collect(),
        }
    }

    /// The next turn, if a core is free and a slice can use it.
    pub fn start<'a>(
        &mut self,
        now: Duration,
        running: impl ExactSizeIterator<Item = &'a Turn>,
    ) -> Option<Turn> {
        if running.len() >= self.limits.jobs {
            return None;
        }
        let cores = self.limits.jobs as f64;
        let left =
            self.limits.time.map_or(f64::INFINITY, |end| end.saturating_sub(now).as_secs_f64());
        let promised: f64 = running.map(|turn| turn.end.saturating_sub(now).as_secs_f64()).sum();
        while let Some(Waiting { slice, round, had }) = self.queue.pop_front() {
            let share = self.shares[slice];
            let peers = self.queue.iter().filter(|waiting| waiting.round == round);
            let others: f64 = peers.map(|waiting| self.shares[waiting.slice]).sum();
            let fair = (cores * left - promised) * share / (share + others);
            let of_round = cores * share * FIRST_ROUND_SECONDS * GROWTH.powi(round);
            let is_last = fair <= LAST_ROUND * of_round;
            let seconds =
                if is_last { fair } else { of_round.max(GROWTH * had.as_secs_f64()).min(fair) };
            let seconds = seconds.min(left);
            if seconds > WORTH_REPEATING * had.as_secs_f64() {
                let length = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
                return Some(Turn {
                    slice,
                    start: now,
                    end: now.saturating_add(length),
                    round,
                    is_last,
                });
            }
        }
        None
    }

    /// Notes that a slice was halted after `had`, and might succeed with more.
    pub fn requeue(&mut self, turn: &Turn, had: Duration) {
        self.queue.push_back(Waiting { slice: turn.slice, round: turn.round + 1, had });
    }

    /// Notes that a slice has ended without an answer, and that its next turn is another search.
    pub fn vary(&mut self, turn: &Turn, has_given_up: bool) {
        if !has_given_up || (self.limits.time.is_some() && turn.round < LAST_ROUND_AFTER_GIVING_UP)
        {
            self.requeue(turn, Duration::ZERO);
        }
    }

    /// How many waiting slices have a better claim to the core than a turn whose time is over.
    pub fn rivals(&self, turn: &Turn) -> usize {
        self.queue.iter().filter(|waiting| !turn.is_last || waiting.round <= turn.round).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The slices that run on one core, each with the tenths of a second that it is given.
    /// `gives_up` says after how many seconds a slice ends by itself.
    fn turns(shares: &[f64], limit: Option<u64>, gives_up: &[f64]) -> Vec<(usize, u64)> {
        let mut planner =
            Planner::new(shares, Limits { jobs: 1, time: limit.map(Duration::from_secs) });
        let (mut now, mut turns) = (Duration::ZERO, Vec::new());
        while let Some(turn) = planner.start(now, [].iter()).filter(|_| turns.len() < 6) {
            let allowed = turn.end - turn.start;
            let taken = allowed.min(Duration::from_secs_f64(gives_up[turn.slice]));
            turns.push((turn.slice, (allowed.as_secs_f64() * 10.0).round() as u64));
            now += taken;
            if taken == allowed {
                planner.requeue(&turn, taken);
            }
        }
        turns
    }

    const NEVER: f64 = 1e6;

    #[test]
    fn the_limit_is_divided_by_the_shares() {
        assert_eq!(turns(&[3.0, 1.0, 1.0], Some(5), &[NEVER; 3]), [(0, 30), (1, 10), (2, 10)]);
    }

    #[test]
    fn a_slice_that_gives_up_passes_its_time_on() {
        assert_eq!(
            turns(&[3.0, 1.0, 1.0], Some(5), &[0.0, NEVER, NEVER]),
            [(0, 30), (1, 25), (2, 25)]
        );
    }

    #[test]
    fn time_left_at_the_end_goes_back_to_a_halted_slice() {
        assert_eq!(turns(&[1.0, 4.0], Some(5), &[NEVER, 1.0]), [(0, 10), (1, 40), (0, 30)]);
        assert_eq!(turns(&[1.0, 4.0], Some(5), &[NEVER, 3.5]), [(0, 10), (1, 40)]);
    }

    #[test]
    fn a_long_limit_or_none_is_spent_in_rounds() {
        let rounds = [(0, 50), (1, 50), (0, 200), (1, 200), (0, 800), (1, 800)];
        assert_eq!(turns(&[1.0, 1.0], None, &[NEVER; 2]), rounds);
        assert_eq!(
            turns(&[1.0, 1.0], Some(60), &[NEVER; 2]),
            [(0, 50), (1, 50), (0, 250), (1, 250)]
        );
    }

    #[test]
    fn on_any_number_of_cores_every_slice_starts_and_ends_within_the_limit() {
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..200 {
            let shares: Vec<f64> = (0..random.usize(1..12)).map(|_| 1.0 + random.f64()).collect();
            let (jobs, limit) = (random.usize(1..5), Duration::from_secs(random.u64(1..500)));
            let mut planner = Planner::new(&shares, Limits { jobs, time: Some(limit) });
            let (mut now, mut running) = (Duration::ZERO, Vec::<Turn>::new());
            let mut started = vec![false; shares.len()];
            loop {
                while let Some(turn) = planner.start(now, running.iter()) {
                    assert!(turn.end <= limit + Duration::from_micros(1) && running.len() < jobs);
                    started[turn.slice] = true;
                    running.push(turn);
                }
                running.sort_by_key(|turn| std::cmp::Reverse(turn.end));
                let Some(turn) = running.pop() else { break };
                now = turn.end;
                planner.requeue(&turn, turn.end - turn.start);
            }
            assert!(!started.contains(&false));
        }
    }
}
