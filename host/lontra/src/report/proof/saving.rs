//! `--proof FILE`

use std::path::PathBuf;

use lontra_search::Search;

use crate::report::otter::ClauseWriter;
use crate::report::{Ending, Output, Reporter};
use crate::{Job, files};

/// All proofs of a search, in the format that `lontra check` reads.
pub fn saved(job: &Job, search: &Search) -> Result<String, lontra_proof::Error> {
    let background = super::background(job, search.symbols(), search.options());
    let writer = &mut ClauseWriter::new(&job.notation);
    search.proofs().iter().map(|proof| super::save(proof, background, writer)).collect()
}

/// Writes the proofs to a file when the search ends. Without a proof it leaves the file alone.
pub struct Saving(pub PathBuf);

impl Reporter for Saving {
    fn finish(&mut self, ending: &Ending<'_>, output: &Output) -> Result<(), String> {
        let path = self.0.display();
        if !ending.is_proved() {
            output.notice(&format!("There is no proof, so {path} was not written.\n"));
            return Ok(());
        }
        let text = saved(ending.job, ending.search)
            .map_err(|why| format!("cannot write {path}: {why}"))?;
        files::write_whole(&self.0, text).map_err(|error| error.to_string())
    }
}
