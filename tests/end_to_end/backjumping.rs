//! Hyperresolution and UR-resolution skip hopeless satellites. On random facts they must still make as
//! many inferences as trying every assignment does.

use std::collections::BTreeSet;

use fastrand::Rng;
use lontra::Input;

const VARIABLES: [&str; 4] = ["x", "y", "z", "u"];
const CONSTANTS: usize = 3;

/// A predicate's number with two arguments: numbers of variables in a goal, and of constants in a fact.
type Atom = (usize, [usize; 2]);

/// The number of ways to resolve all the goals with facts.
fn solutions(goals: &[Atom], facts: &BTreeSet<Atom>) -> u64 {
    let variables: BTreeSet<usize> = goals.iter().flat_map(|goal| goal.1).collect();
    let holds = |assignment: &usize| {
        let value = |variable| {
            let place = variables.range(..variable).count();
            assignment / CONSTANTS.pow(place as u32) % CONSTANTS
        };
        goals
            .iter()
            .all(|&(predicate, arguments)| facts.contains(&(predicate, arguments.map(value))))
    };
    (0..CONSTANTS.pow(variables.len() as u32)).filter(holds).count() as u64
}

fn generated(rule: &str, goals: &[Atom], facts: &BTreeSet<Atom>) -> u64 {
    let fact = |(predicate, [a, b]): &Atom| format!("p{predicate}(c{a},c{b}). ");
    let goal = |&(predicate, [a, b]): &Atom| {
        format!("-p{predicate}({},{}) | ", VARIABLES[a], VARIABLES[b])
    };
    let text = format!(
        "set({rule}). assign(max_given, 1). assign(max_weight, 0).
        list(usable). {} -done(x,y,z,u). end_of_list. list(sos). {}done(x,y,z,u). end_of_list.",
        facts.iter().map(fact).collect::<String>(),
        goals.iter().map(goal).collect::<String>(),
    );
    Input::text(&text).load().unwrap().start().unwrap().run().statistics.generated
}

#[test]
fn no_jump_passes_an_inference() {
    let (mut random, mut fruitless) = (Rng::with_seed(7), 0);
    for _ in 0..400 {
        let mut atoms = |count, bound| -> Vec<Atom> {
            let count = random.usize(2..count);
            (0..count)
                .map(|_| (random.usize(..3), [random.usize(..bound), random.usize(..bound)]))
                .collect()
        };
        let (goals, facts) = (atoms(6, VARIABLES.len()), BTreeSet::from_iter(atoms(16, CONSTANTS)));
        let all = solutions(&goals, &facts);
        assert_eq!(generated("hyper_res", &goals, &facts), all, "{goals:?} {facts:?}");
        let but_for =
            |target| solutions(&[&goals[..target], &goals[target + 1..]].concat(), &facts);
        let units = all + (0..goals.len()).map(but_for).sum::<u64>();
        assert_eq!(generated("ur_res", &goals, &facts), units, "{goals:?} {facts:?}");
        fruitless += usize::from(all == 0);
    }
    assert!((100..300).contains(&fruitless), "{fruitless}");
}
