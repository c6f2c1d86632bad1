//! Classes of problems that get schedules of their own, and dividing a class by a feature.

use lontra_extend::profile::Feature;
use toml::{Table, Value};

use super::cover::{Cover, Planner};

/// A class has at least this many training problems, or its schedule would only fit them.
const MIN_CLASS: usize = 30;
/// A division must settle this many more problems, and this many in a hundred of the class.
const MIN_GAIN: usize = 3;
const MIN_GAIN_PERCENT: usize = 2;
/// The most conditions that are added to one class.
const MAX_DEPTH: usize = 2;

/// A condition of a profile's rule: the name of a feature, and what it must be.
type Test = (String, Value);

/// A kind of problem, with its schedule.
#[derive(Clone)]
pub struct Class {
    /// The `when` of its rule. Of the classes whose conditions hold, a problem belongs to the last.
    pub when: Option<Value>,
    pub problems: Vec<usize>,
    pub cover: Cover,
}

impl Class {
    /// The class of so many problems, without a schedule so far.
    pub fn of_all(problems: usize) -> Class {
        Class { when: None, problems: (0..problems).collect(), cover: Cover::default() }
    }
}

/// Parts the problems by their features for as long as that settles clearly more of them.
pub struct Splitter<'a> {
    pub planner: Planner<'a>,
    /// The value of each feature for each problem; nothing for one that could not be read.
    pub features: &'a [Option<Vec<u64>>],
}

impl Splitter<'_> {
    /// Each class with a better schedule, followed by its narrower classes.
    pub fn improve(&self, classes: &[Class]) -> Vec<Class> {
        let mut improved = Vec::new();
        for class in classes {
            let cover = self.planner.improve(&class.cover, &class.problems);
            self.add(Class { cover, ..class.clone() }, 0, &mut improved);
        }
        improved
    }

    fn add(&self, class: Class, depth: usize, classes: &mut Vec<Class>) {
        let halves = (depth < MAX_DEPTH).then(|| self.divide(&class)).flatten();
        classes.push(class);
        halves.into_iter().flatten().for_each(|half| self.add(half, depth + 1, classes));
    }

    /// The best division of a class, if any pays. Each half starts from the schedule of the whole, which
    /// serves for problems unlike those seen.
    fn divide(&self, class: &Class) -> Option<[Class; 2]> {
        // A condition with alternatives is left as it is.
        let when = class.when.as_ref().map_or(Some(Table::new()), |it| it.as_table().cloned())?;
        let half = |((name, test), problems): (Test, Vec<usize>)| {
            let mut when = when.clone();
            match (when.get_mut(&name), test) {
                (Some(Value::Table(bounds)), Value::Table(narrower)) => bounds.extend(narrower),
                (_, test) => drop(when.insert(name, test)),
            }
            let cover = self.planner.improve(&class.cover, &problems);
            Class { when: Some(when.into()), problems, cover }
        };
        let divisions = Feature::all().enumerate().flat_map(|(at, feature)| {
            let quartiles = if feature.is_truth_value() { &[2][..] } else { &[2, 1, 3] };
            quartiles.iter().filter_map(move |&it| self.halves(&class.problems, (at, feature), it))
        });
        let solved = |halves: &[Class; 2]| halves[0].cover.solved + halves[1].cover.solved;
        // Truth values come first among the features, and are preferred to thresholds.
        let best =
            divisions.map(|it| it.map(half)).min_by_key(|it| std::cmp::Reverse(solved(it)))?;
        let gain = MIN_GAIN.max(class.problems.len() * MIN_GAIN_PERCENT / 100);
        (solved(&best) >= class.cover.solved + gain).then_some(best)
    }

    /// The problems up to a quartile of a feature and those above it, each with its test.
    fn halves(
        &self,
        problems: &[usize],
        (at, feature): (usize, Feature),
        quartile: usize,
    ) -> Option<[(Test, Vec<usize>); 2]> {
        let value = |problem: usize| self.features.get(problem)?.as_ref()?.get(at).copied();
        let mut values: Vec<u64> = problems.iter().filter_map(|&problem| value(problem)).collect();
        values.sort_unstable();
        let bound =
            if feature.is_truth_value() { 0 } else { *values.get(values.len() * quartile / 4)? };
        let (low, high): (Vec<usize>, Vec<usize>) =
            problems.iter().partition(|&&p| value(p).is_some_and(|v| v <= bound));
        let test = |is_high: bool| {
            let (key, number) = if is_high { ("at_least", bound + 1) } else { ("at_most", bound) };
            let bounds = Table::from_iter([(key.to_owned(), (number as i64).into())]);
            (
                feature.name().to_owned(),
                if feature.is_truth_value() { is_high.into() } else { bounds.into() },
            )
        };
        (low.len().min(high.len()) >= MIN_CLASS).then(|| [(test(false), low), (test(true), high)])
    }
}

#[cfg(test)]
mod tests {
    use super::super::cover::tests::trials;
    use super::*;

    #[test]
    fn problems_are_split_by_the_feature_that_tells_their_needs_apart() {
        let horn = Feature::all().position(|feature| feature.name() == "horn").unwrap();
        let of = |problem: usize| {
            Some((0..=horn).map(|at| u64::from(at == horn && problem % 2 == 1)).collect())
        };
        let features: Vec<_> = (0..80).map(of).collect();
        let trials = trials(80, 2, |record, problem| (record == problem % 2).then_some(0.5));
        let planner = Planner { trials: &trials, limit: 1.0, most_slices: 4 };
        let classes = Splitter { planner, features: &features }.improve(&[Class::of_all(80)]);
        let shown =
            classes[1..].iter().map(|it| (it.when.as_ref().unwrap().to_string(), it.cover.solved));
        let expected = ["{ horn = false }", "{ horn = true }"].map(|when| (when.to_owned(), 40));
        assert!(shown.eq(expected));
    }
}
