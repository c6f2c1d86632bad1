//! Starting from a profile that has schedules. One run of it on each problem tells which problems are
//! open, and which slice each of the others needs.

use lontra_extend::profile::Slice;
use toml::Value;

use super::bench::ProcessBench;
use super::classes::Class;
use super::cover::Cover;
use super::journal::Entrant;
use super::runner::Explanation;
use super::stable::Stable;
use super::trials::{Bench, Trial};

/// A class for each of the schedules, with the problems that the profile gives to it.
pub fn classes(
    schedules: &[(Option<Value>, Vec<Slice>)],
    explanations: &[Option<Explanation>],
    bench: &ProcessBench<'_>,
) -> Vec<Class> {
    let class = |(when, slices): &(Option<Value>, Vec<Slice>)| {
        let mut cover = Cover::default();
        for slice in slices {
            let Some(seed) = bench.writer.read(&slice.name).map(|it| it.seed) else { continue };
            let seconds = slice.share * bench.runner.limits.seconds;
            match cover.slices.iter_mut().find(|it| it.0 == seed) {
                Some(known) => known.1 += seconds,
                None => cover.slices.push((seed, seconds)),
            }
        }
        Class { when: when.clone(), problems: Vec::new(), cover }
    };
    let mut classes: Vec<Class> = schedules.iter().map(class).collect();
    for (problem, found) in explanations.iter().enumerate() {
        let Some(found) = found.as_ref().map(|it| &it.schedule).filter(|it| !it.is_empty()) else {
            continue;
        };
        // The conditions of single slices may have left some out.
        let fits = |slices: &Vec<Slice>| {
            let mut rest = slices.iter();
            found.iter().all(|it| rest.any(|slice| slice.name == it.profile))
        };
        let fitting = (0..classes.len()).rev().filter(|&class| fits(&schedules[class].1));
        if let Some(class) = fitting.min_by_key(|&class| schedules[class].1.len()) {
            classes[class].problems.push(problem);
        }
    }
    classes
}

/// Runs the baseline on the problems of the classes, until the budget is down to `reserve`.
pub fn survey(
    stable: &mut Stable<'_, ProcessBench<'_>>,
    classes: &[Class],
    baseline: &Entrant,
    reserve: f64,
) {
    let Stable { bench, trials, limit, batch, random, .. } = stable;
    let mut all: Vec<(usize, &Cover)> = classes
        .iter()
        .flat_map(|class| class.problems.iter().map(|&it| (it, &class.cover)))
        .collect();
    random.shuffle(&mut all);
    for problems in all.chunks(8 * *batch) {
        let ProcessBench { runner, journal, problems: paths, writer, .. } = *bench;
        let is_in_time = bench.time_left() > reserve;
        let runs = runner.map(problems, |&(at, _)| match is_in_time {
            true => Some(journal.run(runner, baseline, &paths[at], *limit)),
            false => journal.stored(runner, baseline, &paths[at]).map(|(run, _)| run.clone()),
        });
        let mut winners = Vec::new();
        for (&(problem, cover), run) in problems.iter().zip(runs) {
            let Some(run) = run else { continue };
            let winner = run.slice.as_ref().filter(|_| run.is_settled());
            let winner = winner.and_then(|name| writer.read(name)).map(|it| it.seed);
            for &(record, seconds) in cover.slices.iter().take_while(|it| Some(it.0) != winner) {
                trials.note(record, problem, Trial::Unsolved(seconds));
            }
            winners.extend(winner.map(|record| (record, problem)));
        }
        // Only a run of its own tells how long a winner needs.
        trials.measure_pairs(bench, winners.into_iter().filter(|_| is_in_time), *limit);
    }
}
