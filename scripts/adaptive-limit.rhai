// A weight limit that adapts: it follows the weight of the clauses that are being given.
//
// A clause far heavier than the recent given clauses will probably never be given, so keeping it
// only costs time and memory. While sos is large, `max_weight` is the heaviest of the recent given
// clauses plus a margin; when sos shrinks, the input's own limit returns.
//
//   --param sos_target=N   the size of sos above which the limit applies (500)
//   --param margin=N       how much heavier than the recent given clauses a new one may be (2)
//   --param period=N       the number of given clauses between adjustments (10)

const SOS_TARGET = param("sos_target", 500);
const MARGIN = param("margin", 2);
const PERIOD = max(1, param("period", 10));

fn init(problem) {
    #{ ceiling: option("max_weight"), heaviest: 0 }
}

fn on_given(clause) {
    this.heaviest = max(this.heaviest, clause.weight);
    let counts = statistics();
    if counts.given % PERIOD == 0 {
        let limit = if counts.sos_size > SOS_TARGET { this.heaviest + MARGIN } else { this.ceiling };
        assign("max_weight", min(limit, this.ceiling));
        this.heaviest = 0;
    }
}
