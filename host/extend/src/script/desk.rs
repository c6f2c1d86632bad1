//! What a campaign keeps between its searches.

use std::sync::Arc;

use crate::laboratory::Laboratory;
use crate::statement_maker::StatementMaker;

#[derive(Clone)]
pub(super) struct Desk {
    pub laboratory: Arc<dyn Laboratory>,
    pub maker: StatementMaker,
    /// How many clauses an outcome has of those that its search was left with.
    pub most_kept: usize,
}
