// Age-weight ratios over several queues: each gets its turns in a fixed round.
//
// Each parameter is the number of turns that a queue has in a round; 0 leaves it out.
//
//   --param by_weight=N   the lightest clause (3)
//   --param by_age=N      the oldest clause (1)
//   --param by_goal=N     the lightest clause that descends from the goal (1)
//   --param by_depth=N    the lightest of the shallowest clauses (1)
//   --param by_length=N   the lightest of those with the fewest literals (0)

const TURNS = [
    ["age", param("by_age", 1)],
    ["weight", param("by_weight", 3)],
    ["goal", param("by_goal", 1)],
    ["depth", param("by_depth", 1)],
    ["length", param("by_length", 0)],
];

// More than any weight, so that the weight only breaks ties.
const STEP = 10_000_000_000;
const KEYS = #{
    goal: |clause| if clause.from_goal { clause.weight } else { STEP + clause.weight },
    depth: |clause| STEP * clause.depth + clause.weight,
    length: |clause| STEP * clause.length + clause.weight,
};

let round = [];
for turns in TURNS {
    round.pad(round.len() + turns[1], turns[0]);
    if turns[1] > 0 && turns[0] in KEYS {
        queue(turns[0], KEYS[turns[0]]);
    }
}
if round.is_empty() {
    throw "at least one queue must have a turn";
}

fn select(sos) {
    let name = round[sos.given % round.len()];
    switch name {
        "age" => sos.oldest(),
        "weight" => sos.lightest(),
        _ => sos.best(name),
    }
}
