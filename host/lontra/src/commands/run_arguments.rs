//! The arguments of `lontra FILE...`, which `compare` and `tune` also pass on to their runs.

use std::num::NonZeroUsize;

use clap::Args;
use lontra::files::Outputs;
use lontra::report::{Output, Reporter};
use lontra::{Diagnostic, Input, InputErrors, Job};

use super::format::{Format, Style};
use super::input::InputArguments;
use super::products::Products;
use super::supplies::SupplyArguments;
use crate::watch::{Limits, Watch, parse_jobs};

#[derive(Args)]
#[group(skip)]
pub struct RunArguments {
    #[command(flatten)]
    pub input: InputArguments,

    #[command(flatten)]
    pub supplies: SupplyArguments,

    /// Print only the proofs and the verdict
    #[arg(short, long)]
    pub quiet: bool,

    /// The form of the report [default: otter, which is text; or tstp for TPTP input]
    #[arg(long, value_enum)]
    pub format: Option<Format>,

    #[command(flatten)]
    pub limits: Limits,

    /// Run this many slices of a schedule at once; `all` is one for each core
    #[arg(short, long, value_name = "N|all", default_value = "1", value_parser = parse_jobs, help_heading = "Limits")]
    pub jobs: NonZeroUsize,

    #[command(flatten)]
    pub products: Products,
}

impl RunArguments {
    /// Makes sure that no output would overwrite an input, and loads the job.
    pub fn load(&self, input: &Input, output: &Output) -> Result<Job, InputErrors> {
        let mut outputs = Outputs::default();
        self.products.add_outputs(&mut outputs);
        self.supplies.add_outputs(&mut outputs);
        outputs.check(|| [self.input.files_read(input), self.supplies.files_read()].concat())?;
        // The search goes on, since it prints its proofs anyway, and the user may yet make the folder.
        for obstacle in outputs.obstacles() {
            output.notice(&format!("{}\n", Diagnostic::warning(obstacle.to_string())));
        }
        input.load_with(&self.supplies.read()?)
    }

    pub fn reporters(&self, style: &Style, watch: &Watch) -> Vec<Box<dyn Reporter>> {
        let mut reporters = style.reporters(watch.clocks());
        reporters.extend(self.products.reporters(style, &self.input));
        reporters.push(Box::new(watch.clone()));
        reporters
    }
}
