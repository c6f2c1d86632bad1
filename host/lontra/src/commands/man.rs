//! `lontra man`

use std::process::ExitCode;

use clap::CommandFactory;

use super::{CommandLine, Failure, print};

pub fn run() -> Result<ExitCode, Failure> {
    let mut page = Vec::new();
    clap_mangen::Man::new(CommandLine::command()).render(&mut page)?;
    print(page)?;
    Ok(ExitCode::SUCCESS)
}
