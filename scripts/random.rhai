// Seeded random selection: now and then, give any clause of sos.
//
// It frees a search that is caught among light but useless clauses. One seed gives one search on
// every machine, so try several.
//
//   --param seed=N     (1)
//   --param chance=P   the share of given clauses that are drawn at random (0.2)

const CHANCE = param("chance", 0.2);
seed(param("seed", 1));

fn select(sos) {
    if random() < CHANCE {
        sos.nth(random(sos.len))
    }
}
