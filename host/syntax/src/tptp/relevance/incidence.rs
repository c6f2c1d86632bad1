//! Which statements have which features, such as symbols, and the other way round.

use crate::tptp::statement::{Role, Statement};

/// Many short lists in one vector.
#[derive(Clone, Debug)]
struct Lists {
    items: Vec<u32>,
    /// Where each list starts, and where the last one ends.
    bounds: Vec<u32>,
}

impl Lists {
    fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    fn get(&self, list: usize) -> impl ExactSizeIterator<Item = usize> {
        let items = &self.items[self.bounds[list] as usize..self.bounds[list + 1] as usize];
        items.iter().map(|&item| item as usize)
    }

    /// For each item, the lists that have it.
    fn inverted(&self) -> Lists {
        // A counting sort. Each bound first counts its list, and then moves from the list's end to its start.
        let mut bounds = vec![0; self.items.iter().max().map_or(1, |&last| last as usize + 2)];
        self.items.iter().for_each(|&item| bounds[item as usize] += 1);
        (1..bounds.len()).for_each(|at| bounds[at] += bounds[at - 1]);
        let mut items = vec![0; self.items.len()];
        for list in 0..self.len() {
            for item in self.get(list) {
                bounds[item] -= 1;
                items[bounds[item] as usize] = list as u32;
            }
        }
        Lists { items, bounds }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Incidence {
    contents: Lists,
    holders: Lists,
    /// The statements that are always selected: the goals, and those without a feature.
    pub roots: Vec<usize>,
    has_goal: bool,
}

impl Incidence {
    /// `features` appends the features of a statement, each once. They are numbered from 0 without gaps.
    pub fn of(
        statements: &[Statement],
        mut features: impl FnMut(&Statement, &mut Vec<u32>),
    ) -> Incidence {
        let mut contents = Lists { items: Vec::new(), bounds: vec![0] };
        for statement in statements {
            features(statement, &mut contents.items);
            contents.bounds.push(contents.items.len() as u32);
        }
        let is_root = |&at: &usize| is_goal(&statements[at]) || contents.get(at).len() == 0;
        let roots: Vec<usize> = (0..statements.len()).filter(is_root).collect();
        let has_goal = roots.iter().any(|&at| is_goal(&statements[at]));
        Incidence { holders: contents.inverted(), contents, roots, has_goal }
    }

    pub fn statement_count(&self) -> usize {
        self.contents.len()
    }

    pub fn feature_count(&self) -> usize {
        self.holders.len()
    }

    pub fn features(&self, statement: usize) -> impl Iterator<Item = usize> {
        self.contents.get(statement)
    }

    /// The statements that have a feature.
    pub fn holders(&self, feature: usize) -> impl ExactSizeIterator<Item = usize> {
        self.holders.get(feature)
    }

    /// For each statement, whether every selection has it. Without a goal, all are.
    pub fn always_selected(&self) -> Vec<bool> {
        let mut selected = vec![!self.has_goal; self.statement_count()];
        self.roots.iter().for_each(|&root| selected[root] = true);
        selected
    }
}

fn is_goal(statement: &Statement) -> bool {
    matches!(
        statement.role,
        Role::Conjecture | Role::NegatedConjecture | Role::Assumed("hypothesis")
    )
}
