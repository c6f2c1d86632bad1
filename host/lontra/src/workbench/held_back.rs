//! The problems that are kept out of tuning and learning, to measure the gain on.

use std::path::{Path, PathBuf};

use clap::Args;
use fastrand::Rng;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::results::{Answer, Run};

/// How the held-back problems are chosen.
#[derive(Args)]
pub struct HoldBack {
    /// The share of the problems that is kept out, to measure the gain on
    #[arg(long = "hold-back", value_name = "PERCENT", default_value_t = 30, value_parser = clap::value_parser!(u8).range(..100))]
    percent: u8,

    /// Keep together the problems whose names start with the same word, such as GRP001-1 and GRP001+2
    #[arg(long)]
    by_family: bool,

    /// Seeds the choice of the held-back problems, and all other random choices
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
}

impl HoldBack {
    /// Shuffles the problems and takes the held-back ones away. At least one stays.
    pub fn split(&self, problems: &mut Vec<PathBuf>) -> Vec<PathBuf> {
        Rng::with_seed(self.seed).shuffle(problems);
        let count = if self.by_family {
            problems.sort_by_cached_key(|problem| self.has_family_of(problem));
            problems.iter().filter(|problem| self.has_family_of(problem)).count()
        } else {
            (problems.len() * usize::from(self.percent)).div_ceil(100)
        };
        problems.split_off((problems.len() - count).max(1))
    }

    /// Whether a problem's family is held back. That depends on no other problem, so it holds across lists.
    fn has_family_of(&self, problem: &Path) -> bool {
        let name = problem.file_name().unwrap_or_default().to_string_lossy();
        let family = name.split(|it: char| !it.is_alphanumeric()).next().unwrap_or_default();
        xxh3_64_with_seed(family.as_bytes(), self.seed) % 100 < self.percent.into()
    }
}

/// Compares the runs of the baseline and of the result on the first of `count` held-back problems.
pub fn account(count: usize, names: [&str; 2], [before, after]: [&[Run]; 2]) -> String {
    if before.is_empty() {
        return "No problem was held back, so the gain is not measured.\n".to_owned();
    }
    let mut text = format!("On {} held-back problems", before.len());
    if before.len() < count {
        text += &format!(" (the budget did not reach the other {})", count - before.len());
    }
    text += ":\n";
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).min(200);
    let settled = |runs: &[Run]| runs.iter().filter(|run| run.is_settled()).count() as i64;
    for (name, runs, others) in [(names[0], before, after), (names[1], after, before)] {
        let pairs = || runs.iter().zip(others).filter(|(run, _)| run.is_settled());
        let alone = pairs().filter(|(_, other)| !other.is_settled()).count();
        let time = pairs()
            .filter(|(_, other)| other.is_settled())
            .fold(0.0, |sum, (run, _)| sum + run.seconds);
        let failed = runs.iter().filter(|run| run.answer() == Answer::Failed).count();
        let failed = if failed > 0 { format!(", {failed} failed") } else { String::new() };
        text += &format!(
            "  {name:width$}  settles {}, {alone} alone; {time:.2} s for those that both settle{failed}\n",
            settled(runs)
        );
    }
    text + &format!("The gain on held-back problems is {:+}.\n", settled(after) - settled(before))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_family_is_held_back_whole_whatever_else_the_list_has() {
        let held_back = |endings: &[&str]| {
            let names = (0..300)
                .flat_map(|number| endings.iter().map(move |it| format!("set/P{number}{it}")));
            let mut problems: Vec<PathBuf> = names.map(PathBuf::from).collect();
            let mut held = HoldBack { percent: 33, by_family: true, seed: 1 }.split(&mut problems);
            held.sort();
            held
        };
        let (few, many) = (held_back(&["-1.p"]), held_back(&["-1.p", "+2.p", "__lemma.p"]));
        assert!((70..130).contains(&few.len()) && many.len() == 3 * few.len(), "{}", few.len());
        assert!(few.iter().all(|problem| many.contains(problem)));
    }
}
