//! A model that has left its job, as text or as a part of another program's page.

use lontra_check::Structure;
use lontra_logic::Symbols;
use lontra_problem::Model;

use super::checking::{adopted, well_formed};
use super::{page, tables};

/// The colours of a page that is not ours, such as a notebook with a light or a dark theme.
const BORROWED_COLOURS: &str = "--ink: currentColor; --paper: var(--jp-layout-color0, Canvas); \
    --faint: #78848f; --panel: #78848f20; --accent: #2a8fd0;";

/// The tables of a model by name, with the instances that falsify its conjectures.
pub struct Portrait {
    model: Model,
    symbols: Symbols,
    instances: Vec<(String, Vec<String>)>,
}

impl Portrait {
    /// Each instance is a sentence with the facts that bear it out. It fails if a table does not fit the size.
    pub fn new(
        model: Structure,
        instances: Vec<(String, Vec<String>)>,
    ) -> Result<Portrait, String> {
        let mut symbols = Symbols::new();
        Ok(Portrait { model: adopted(&well_formed(model)?, &mut symbols), symbols, instances })
    }

    /// The operation tables and the instances.
    pub fn text(&self) -> String {
        let mut text = String::new();
        tables::write(&mut text, &self.model, &self.symbols);
        tables::write_instances(&mut text, self.instances.iter().cloned());
        text
    }

    /// One element with the tables and their diagrams. Its style reaches nothing outside of it.
    pub fn html(&self) -> String {
        let section = page::section(&self.model, &self.symbols, self.instances.iter().cloned());
        format!(
            "<div class=\"lontra-model\"><style>.lontra-model {{ {BORROWED_COLOURS}\n{}}}</style>\n{section}</div>",
            page::STYLE
        )
    }
}
