// Goal-symbol weighting: prefer clauses that speak of what the goal speaks of.
//
// Each occurrence of a symbol that is not in the goal adds to the weight. It helps when the axioms
// cover much more than the theorem needs.
//
//   --param penalty=N   what each such occurrence adds (4)

const PENALTY = param("penalty", 4);

fn init(problem) {
    let wanted = #{};
    for goal in problem.goals {
        wanted += goal.symbols;
    }
    #{ wanted: wanted }
}

fn weight(clause) {
    let symbols = clause.symbols;
    let weight = clause.weight;
    for name in symbols.keys() {
        if name !in this.wanted {
            weight += PENALTY * symbols[name];
        }
    }
    weight
}
